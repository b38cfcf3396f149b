from tests import factories as make
from tests.site.posts.cases import NO_POST, Gone, Press, Stored, exists, says
from tests.site.posts.pressing import File, fill_in, open_page
from tests.site.posts.tables.teaching_parts.assignments import STALE
from tests.site.posts.tables.teaching_parts.variants import HEATER, cell
from tests.thermoweb.authoring.samples import SMALLEST
from thermoweb.authoring import storage
from thermoweb.courses.models import Regrade, Task, TaskRevision, VariantTable

UNUSED = Gone("heater")  # The task is in no assignment.
DELETED = {Gone("task"): "This task has been deleted"}


def editor(page):
    return lambda world: setattr(world, "stage", page)


def cards(world, kind):
    return storage.load(Task.objects.get(pk=world.task.pk)).of(kind)


def in_step(name, text):
    def done(world):
        return any(card.text(name) == text for card in cards(world, "steps"))

    return Press("Save and check", "authoring:edit", {f"{{step}}:{name}": text}, done)


def variants(button, typed, text):
    def done(world):
        return text in cards(world, "variants")[0].text("variants")

    return Press(button, "authoring:edit", typed, done, given=[editor("variants")])


def beginning(button, typed, slug):
    done = exists(Task, course="{course.pk}", slug__startswith=slug, pk__gt="{task.pk}")
    return Press(button, "authoring:tasks", typed, done, adds=True)


def versions(button, done, typed=None, **more):
    return Press(button, "authoring:versions", typed or {}, done, **more)


def has_work(world):
    Stored("heater", assignment="{assignment.pk}").make(world)
    Stored("classmate", variant="1").make(world)
    world.heater.refresh_from_db()
    world.classmate.refresh_from_db()
    make.submit_marked(world.classmate, world.heater)


def trying(button, text):
    typed = {"a.power": "104.75"}  # 4.19 · 0.5 · 50
    return Press(button, "authoring:preview", typed, says(text), stores=False)


mine, label, theirs = (
    in_step("formula", "flow * 3"),
    in_step("label", "Power"),
    in_step("formula", "flow * 2"),
)
BESIDE = {"merges": [label], "clashes": [theirs]}
original = in_step("formula", "4.19 * flow * rise").done
add_step = mine.but(button="Add a step", typed={}, done=lambda world: cards(world, "steps")[1:])
remove_step = mine.but(button="Remove", typed={}, done=lambda world: not cards(world, "steps"))
publish = versions("Publish", exists(TaskRevision, task="{task.pk}", number=2))
own_table = [HEATER, cell("flow", 0.6)]
RANGES = {
    f"variants:{end}.{key}": text
    for key in ("flow", "rise")
    for end, text in (("from", "701"), ("to", "799"))
}

new_variants = variants("Save and check", {"variants:variants": "flow\trise\n0.9\t55"}, "55")


def page_with_clash(world):
    """As the editor's script leaves it, once another tab has saved the field being typed in."""
    theirs.but(typed={"{step}:formula": "4.19 * flow * rise"}, done=original).make(world)
    page = open_page(world, mine)
    theirs.make(world)
    (question,) = fill_in(world, mine.but(script=True), page).send().json()["clashes"].values()
    page.text = page.text.replace('<button name="action"', f'{question}<button name="action"', 1)
    return page


def theirs_and_label(world):
    return theirs.done(world) and label.done(world)


ROUTES = {
    **dict.fromkeys(("versions", "export", "export_version"), NO_POST),
    "tasks": [
        beginning("Begin", {"title": "Pump"}, ""),
        beginning("Make a copy", {"original": make.BOILER}, make.BOILER),
        beginning("Import", {"file": File("task.toml", SMALLEST.encode())}, "water-heater"),
    ],
    "edit": [
        mine.but(
            given=[UNUSED], merges=[label, add_step], clashes=[theirs, remove_step], refuses=DELETED
        ),
        mine.but(button="", **BESIDE),  # Enter in a field
        mine.but(script=True, **BESIDE),
        mine.but(button="Next: .*"),
        mine.but(button="(Statement|Givens|Variants|Tables|Steps|Plots|Try it|Publishing).*"),
        add_step.but(button="Add an? .*", adds=True, merges=[theirs]),
        remove_step.but(clashes=[theirs]),
        mine.but(
            button="Move up",
            typed={},
            done=lambda world: cards(world, "steps")[1].id == world.step,
            given=[add_step],
            merges=[theirs],
        ),
        variants("Upload", {"variants": File("table.csv", b"flow;rise\n0,7;77\n")}, "77"),
        variants("Generate", RANGES, "\t7").but(stops={new_variants: STALE}),
        Press("Keep mine", page_with_clash, mine.typed, mine.done),
        Press("Keep theirs", page_with_clash, mine.typed | label.typed, theirs_and_label),
    ],
    "preview": [
        trying("Mark these answers", "100"),
        trying("", "100"),
        trying("Show the worked solution", "104.7"),
    ],
    "publish": [publish.but(given=[UNUSED, mine], refuses={theirs: STALE, **DELETED})],
    "move": [
        versions(
            "Move to this version",
            Stored("heater", revision__number=2),
            given=[mine, publish, HEATER],
            refuses={cell("flow", 0.6): STALE, UNUSED: "no longer in that assignment"},
        ),
        versions(
            "Move, and preview the regrade",
            exists(Regrade, revision__number=2),
            given=[has_work, mine, publish],
            adds=True,
        ),
    ],
    "discard_table": [
        versions(
            "Use the published variants instead",
            lambda world: not VariantTable.objects.exists(),
            given=own_table,
            asks=True,
            refuses={cell("rise", 60): STALE},
        )
    ],
    "restore": [
        versions("Make it the draft", original, given=[mine], refuses={theirs: STALE}),
        versions(
            "Import",
            original,
            {"file": File("task.toml", SMALLEST.encode())},
            given=[mine],
            refuses={theirs: STALE},
        ),
    ],
    "delete": [
        versions(
            "Delete the task", Gone("task"), {"sure": "on"}, given=[UNUSED], refuses={theirs: STALE}
        )
    ],
}
