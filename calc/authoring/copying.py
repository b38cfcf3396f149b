"""Any task as a document, with its steps written as formulas."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from calc.authoring.assembly import FORMAT, NOTES, Document
from calc.authoring.formula_text import formula_text, number_text
from calc.authoring.quantity_entries import ROLES, default_tolerance, size_label
from calc.authoring.table_entries import GAP
from calc.authoring.variant_entries import DIGITS
from calc.errors import DefinitionError
from calc.expr import Const, Expr
from calc.properties import TABLES
from calc.quantities import MAX_ROWS, Givens, Kind, Plot, Quantity, Role, Rows, Scale
from calc.tables import Axis, Table
from calc.task import Task
from calc.text import Text, _
from calc.variants import variants_from

_SECTIONS = {role: section for section, role in ROLES.items()} | {Role.DEFINITION: "steps"}


def document_of(task: Task, language: str | None = None) -> Document:
    """The task with its text in one ``language``, or else in all.

    Raises ``DefinitionError`` if it has a table that only Python can compute.
    """
    return _Copier(task, language).document()


def _without_blanks(**values: Any) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value not in (None, [], {})}


def _unless_usual(value: Any, usual: Any) -> Any:
    return None if value == usual else value


@dataclass
class _Copier:
    task: Task
    language: str | None
    table_names: dict[Table, str] = field(default_factory=dict)

    def document(self) -> Document:
        task = self.task
        quantities, plots = self._quantities(), {plot.key: self._plot(plot) for plot in task.plots}
        shown = [self._table_name(table) for table in task.extra_tables]
        sets = dict.fromkeys(part.rows for part in task.quantities if part.rows)
        return _without_blanks(
            format=FORMAT,
            slug=task.slug,
            title=self._text(task.title),
            statement=self._text(task.statement) or None,
            source=self._text(task.source),
            **{key: [self._text(note) for note in getattr(task, key)] for key in NOTES},
            show_tables=shown,
            rows={rows.key: self._rows(rows) for rows in sets},
            **quantities,
            tables={name: self._table(table) for table, name in self.table_names.items()},
            plots=plots,
            questions={key: self._text(question) for key, question in task.questions.items()},
            **_variants(task),
        )

    def _text(self, text: Text | None) -> str | dict[str, str] | None:
        if text is None:
            return None
        versions = text.to_json()
        is_one = self.language or len(set(versions.values())) == 1
        return versions[self.language or "en"] if is_one else versions

    def _formula(self, node: Expr | None) -> str | float | None:
        if isinstance(node, Const) and isinstance(node.value, float):
            return node.value
        return None if node is None else formula_text(node, self._table_name)

    def _table_name(self, table: Table) -> str:
        if table is TABLES.get(table.key):
            return table.key
        if table.function is not None:
            message = _("The table “{table}” is computed, so this task can't be copied.")
            raise DefinitionError(message.format(table=table.title))
        name = table.key
        while table not in self.table_names:
            if name not in (*TABLES, *self.table_names.values()):
                self.table_names[table] = name
            name += "_2"
        return self.table_names[table]

    def _quantities(self) -> dict[str, dict[str, Any]]:
        sections: dict[str, dict[str, list[Any]]] = {section: {} for section in ROLES}
        for part in self.task.quantities:
            sections[_SECTIONS[part.role]].setdefault(part.key, []).append(self._quantity(part))
        return {
            section: {key: cases if len(cases) > 1 else cases[0] for key, cases in entries.items()}
            for section, entries in sections.items()
        }

    def _quantity(self, part: Quantity) -> dict[str, Any]:
        is_first = part is self.task.quantity(part.key)
        rules = [rule for rule in self.task.requirements if is_first and rule.key == part.key]
        return _without_blanks(
            label=_unless_usual(self._text(part.label), part.key),
            symbol=_unless_usual(self._text(part.symbol), part.key if part.is_number else ""),
            unit=_unless_usual(part.unit, "1"),
            type=part.kind.value if part.kind in (Kind.WHOLE, Kind.YES_NO) else None,
            **self._options(part),
            rows=part.rows.key if part.rows else None,
            when=self._formula(part.when),
            value=list(part.value) if isinstance(part.value, tuple) else part.value,
            **self._main_formula(part),
            min=self._formula(part.low),
            max=self._formula(part.high),
            tolerance=_tolerance(part),
            weight=_unless_usual(part.weight, 1),
            asked=False if part.role is Role.DEFINITION else None,
            vary=_unless_usual(part.vary, True),
            yearly=_unless_usual(part.yearly, False),
            assumed=_unless_usual(part.assumed, False),
            note=self._text(part.note),
            accept=[
                {"formula": self._formula(accepted.formula), "note": self._text(accepted.note)}
                for accepted in part.alternatives
            ],
            require=[
                {"test": self._formula(rule.test), "message": self._text(rule.message)}
                for rule in rules
            ],
        )

    def _main_formula(self, part: Quantity) -> dict[str, Any]:
        if part.role is not Role.CHOICE:
            return {"formula": self._formula(part.formula)}
        if isinstance(part.formula, Const) and part.kind is Kind.OPTION:
            return {"default": part.formula.value}
        return {"default": self._formula(part.formula)}

    def _options(self, part: Quantity) -> dict[str, Any]:
        options = part.options
        if not part.is_number:
            return {"options": {word: self._text(text) for word, text in options.items()}}
        if all(text == size_label(size) for size, text in options.items()):
            return {"among": list(options)}
        return {"among": {number_text(size): self._text(text) for size, text in options.items()}}

    def _rows(self, rows: Rows) -> dict[str, Any]:
        return _without_blanks(
            label=self._text(rows.label),
            names=[self._text(name) for name in rows.labels],
            min=_unless_usual(rows.least, 1),
            max=_unless_usual(rows.most, MAX_ROWS),
        )

    def _table(self, table: Table) -> dict[str, Any]:
        grid = [[GAP if value is None else value for value in row] for row in table.grid]
        return _without_blanks(
            title=self._text(table.title),
            symbol=self._text(table.symbol),
            unit=_unless_usual(table.unit, "1"),
            scale=_unless_usual(table.scale, 1),
            note=self._text(table.note),
            **dict(zip(("rows", "columns"), map(self._axis, table.axes), strict=False)),
            values=grid if len(table.axes) == 2 else [row[0] for row in grid],
        )

    def _axis(self, axis: Axis) -> dict[str, Any]:
        points = list(axis.points)
        names = [axis.names.get(p) or Text("{point}").format(point=p) for p in points]
        return _without_blanks(
            label=self._text(axis.label),
            symbol=self._text(axis.symbol) or None,
            unit=_unless_usual(axis.unit, "1"),
            points=points,
            names=[self._text(name) for name in names if axis.names],
            between=_unless_usual(
                axis.between, "exact" if isinstance(points[0], str | bool) else "interpolate"
            ),
        )

    def _plot(self, plot: Plot) -> dict[str, Any]:
        lines = [
            _without_blanks(
                label=self._text(line.label),
                style=_unless_usual(line.style, "line"),
                x=self._coordinates([x for x, _y in line.points]),
                y=self._coordinates([y for _x, y in line.points]),
            )
            for line in plot.series
        ]
        scales = {"x": self._scale(plot.x), "y": self._scale(plot.y)}
        return _without_blanks(title=self._text(plot.title), **scales, series=lines)

    def _coordinates(self, nodes: Sequence[Expr]) -> Any:
        return list(map(self._formula, nodes)) if len(nodes) > 1 else self._formula(nodes[0])

    def _scale(self, scale: Scale) -> dict[str, Any]:
        unit = _unless_usual(scale.unit, "1")
        return _without_blanks(label=self._text(scale.label), unit=unit, log=scale.log or None)


def _tolerance(part: Quantity) -> dict[str, float] | None:
    if part.tolerance == default_tolerance(part) or not part.is_number:
        return None
    percent = float(Decimal(repr(part.tolerance.relative)) * 100)
    return _without_blanks(percent=percent or None, absolute=part.tolerance.absolute or None) or {
        "percent": 0
    }


def _variants(task: Task) -> dict[str, Any]:
    """Two tables of ten rows, if each given goes by one digit of the cipher. Or else all rows."""
    variants = {name: dict(givens) for name, givens in task.variants.items()}
    if task.by_cipher:
        last = {digit: _shared(variants, 1, digit) for digit in "1234567890"}
        previous = {digit: _shared(variants, 0, digit) for digit in "1234567890"}
        by_last = {key for givens in last.values() for key in givens}
        previous = {d: {k: row[k] for k in row if k not in by_last} for d, row in previous.items()}
        tables = dict(zip(DIGITS, (last, previous), strict=True))
        if variants_from(tables) == variants:
            return {name: table for name, table in tables.items() if any(table.values())}
    return {"variants": variants}


def _shared(variants: Mapping[str, Givens], place: int, digit: str) -> dict[str, Any]:
    """The givens that no cipher with a like digit in this place differs in."""
    own = next(givens for cipher, givens in variants.items() if cipher[place] == digit)
    twins = {c: variants[c[0] + "0" if place == 0 else "0" + c[1]] for c in variants}
    return {
        key: value
        for key, value in own.items()
        if all(givens.get(key) == twins[cipher].get(key) for cipher, givens in variants.items())
    }
