from typing import Any

from rest_framework import serializers as s

from calc.quantities import Kind, Role
from thermoweb.api.shapes.base import Shape, Value, points


def _texts(help_text: str) -> s.ListField:
    return s.ListField(child=s.CharField(), help_text=help_text)


class Error(Shape):
    code = s.CharField(help_text="For a program. It is never translated or changed.")
    field = s.CharField(
        allow_null=True,
        help_text="A path into the body (`students.3.email`), a parameter or a header. "
        "Null where no one field is at fault.",
    )
    message = s.CharField(help_text="For a person.")


class _Labelled(Shape):
    label: Any = s.CharField()


class _Measure(_Labelled):
    symbol = s.CharField()
    unit = s.CharField(help_text="The same in every language; `1` for a pure number.")
    unit_label = s.CharField(help_text="The unit as it is shown.")


class _Cell(_Measure):
    key = s.CharField(help_text="One with rows is `car_heat.1`, `car_heat.2` and so on.")
    note = s.CharField()


class Given(_Cell):
    value = Value()
    text = s.CharField(help_text="The value as it is shown.")


class Option(_Labelled):
    value = Value()


class Step(_Cell):
    """A field of the answer form, or a `definition`, which is shown but not asked for."""

    role = s.ChoiceField([role.value for role in Role if role is not Role.GIVEN])
    kind = s.ChoiceField([kind.value for kind in Kind])
    formula = s.CharField(allow_null=True, help_text="In symbols, as plain text.")
    formula_notes = _texts("What the formulas' look-ups and conditions mean.")
    minimum = s.CharField(allow_null=True, help_text="Of a choice or a reading. May be a formula.")
    maximum = s.CharField(allow_null=True)
    default = s.CharField(allow_null=True, help_text="What a choice left blank is taken to be.")
    options = Option(many=True)
    figures = s.IntegerField(allow_null=True, help_text="Significant figures to answer with.")
    simulated = Value(allow_null=True, help_text="The reading used if the student sends none.")
    reference = Value(allow_null=True, help_text="Null until it is revealed.")


class Axis(_Measure):
    points = s.ListField(child=Value())
    names = s.ListField(child=s.CharField(allow_null=True), help_text="Of the points with one.")
    between = s.CharField(help_text="How the table is read between its points.")


class Table(_Measure):
    note = s.CharField()
    scale = s.FloatField(help_text="Multiply `values` by it.")
    axes = Axis(many=True)
    values = s.ListField(
        child=s.ListField(child=s.FloatField(allow_null=True)),
        help_text="A row for each point of the first axis, a column for each of the second.",
    )


class Question(Shape):
    key = s.CharField()
    text = s.CharField()


class Journal(Shape):
    """A lab's journal. A student's own may have more or fewer runs than the simulated one."""

    min_runs = s.IntegerField()
    max_runs = s.IntegerField()
    team_readings = s.DictField(
        child=s.CharField(), help_text="The team's journal, used if the student sends no readings."
    )


class Standing(Shape):
    """This student's terms, with their extensions."""

    opens_at = s.DateTimeField(source="terms.opens_at", allow_null=True)
    due_at = s.DateTimeField(source="terms.due_at", allow_null=True)
    closes_at = s.DateTimeField(source="terms.closes_at", allow_null=True)
    attempts_used = s.IntegerField(source="used")
    attempts_left = s.IntegerField(source="left", allow_null=True, help_text="Null: no limit.")
    refusal = Error(allow_null=True, help_text="Why they may not submit now; null if they may.")
    revealed = s.BooleanField(help_text="Whether they may see the reference values.")


class Statement(Shape):
    student_id = s.IntegerField()
    item_id = s.IntegerField()
    task = s.CharField()
    title = s.CharField()
    paragraphs = _texts("The statement, as plain text.")
    variant = s.CharField()
    givens = Given(many=True)
    steps = Step(many=True)
    tables = Table(many=True)
    questions = Question(many=True)
    journal = Journal(allow_null=True)
    standing = Standing()
    points = points("The student's grade for this task; null until there is one.")
    submit_url = s.URLField()
