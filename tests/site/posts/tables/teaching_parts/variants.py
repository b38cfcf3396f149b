from tests.site.posts.cases import Gone, Press, Stored, exists, using
from tests.site.posts.pressing import File
from tests.site.posts.tables.teaching_parts.assignments import STALE
from thermoweb.courses.models import AssignmentTask, VariantTable
from thermoweb.courses.rules.variants import variants_of

HEATER = using(item="heater")


def in_table(variant, **values):
    def done(world):
        rows = variants_of(AssignmentTask.objects.get(pk=world.heater.pk)).rows
        return values.items() <= rows.get(variant, {}).items()

    return done


def cell(key, value):
    typed = {f"0-v_{key}": str(value)}
    return Press("Solve and save", "teaching:variant_table", typed, in_table("1", **{key: value}))


add_row = cell("flow", 2).but(
    typed={"1-name": "2", "1-v_flow": "2", "1-v_rise": "20"}, done=in_table("2", flow=2)
)

ROUTES = {
    "variants": [
        Press(
            "Save",
            "teaching:variants",
            {"{enrolment.pk}-variant": "21"},
            Stored("enrolment", variant="21"),
            asks=True,
            merges=[
                Stored("newcomer", cipher="22"),
                Stored("enrolment", list_number=7),
                Gone("newcomer"),
            ],
            clashes=[Stored("enrolment", variant="22")],
        )
    ],
    "variant_rule": [
        Press(
            "Save the rule",
            "teaching:variants",
            {"variant_rule": "number"},
            Stored("course", variant_rule="number"),
            asks=True,
            merges=[Stored("course", vary_givens=True, title="Theirs")],
            clashes=[Stored("course", variant_rule="hand")],
        )
    ],
    "variant_table": [
        cell("flow", 0.6).but(
            given=[HEATER], merges=[cell("rise", 60), add_row], clashes=[cell("flow", 0.7)]
        ),
        add_row.but(given=[HEATER], asks=True, merges=[cell("rise", 60)]),
    ],
    "import_variants": [
        Press(
            "Solve and save",
            "teaching:import_variants",
            {"file": File("table.csv", b"variant;flow;rise\n1;0,6;50\n")},
            in_table("1", flow=0.6),
            given=[HEATER],
            warns={add_row: "Yours replaces it all"},
        )
    ],
    "restore_variants": [
        Press(
            "Discard my table",
            "teaching:variant_table",
            done=lambda world: not exists(VariantTable, task="{task.pk}")(world),
            given=[HEATER, cell("flow", 0.6)],
            asks=True,
            refuses={cell("rise", 60): STALE},
        )
    ],
}
