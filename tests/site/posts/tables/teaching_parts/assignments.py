from datetime import UTC, datetime

from tests import factories as make
from tests.site.posts.cases import Gone, Press, Stored, exists, using
from thermoweb.courses.models import Assignment, AssignmentTask, Extension
from thermoweb.teaching.models import Printout

SPARE = using(assignment="spare", item="spare_item")
DELETED = "may have been deleted while your page was open"
STALE = "changed while your page was open"
to_tokyo = Press(
    "Save",
    "teaching:settings",
    {"time_zone": "Asia/Tokyo"},
    Stored("course", time_zone="Asia/Tokyo"),
)
NEW_ZONE = {to_tokyo: "time zone became Asia/Tokyo"}


class Works:
    """A student hands in the spare assignment's last task."""

    def make(self, world):
        make.submit_marked(world.classmate, world.last_item)


def step_weight(step, weight):
    return Press(
        "Save",
        "teaching:steps",
        {f"{step}-weight": str(weight)},
        Stored("item", **{f"step_weights__{step}": float(weight)}),
    )


def extension(typed, **values):
    done = exists(Extension, assignment="{assignment.pk}", enrolment="{classmate.pk}", **values)
    return Press("Save", "teaching:extensions", {"enrolment": "{classmate.pk}", **typed}, done)


def printing(label, kind):
    done = exists(Printout, kind=kind)
    return Press(label, "teaching:assignment", done=done, adds=True)


remove_task = Press(
    "Delete: .*", "teaching:assignment", done=Gone("last_item"), row="{last_item.pk}"
)
add_task = Press(
    "Add",
    "teaching:assignment",
    {"task": "rail-tank-washing"},
    exists(AssignmentTask, assignment="{assignment.pk}", task__slug="rail-tank-washing"),
)

ROUTES = {
    "add_assignment": [
        Press(
            "Save",
            "teaching:add_assignment",
            {"title": "New", "tasks": make.BOILER, "due_at": "2100-01-01T12:00"},
            exists(Assignment, title="New", items__task__slug=make.BOILER),
            asks=True,
            adds=True,
            refuses=NEW_ZONE,
        )
    ],
    "assignment": [
        Press(
            "Save the weights",
            "teaching:assignment",
            {"{item.pk}-weight": "3"},
            Stored("item", weight=3),
            given=[SPARE],
            merges=[Stored("last_item", weight=5), Gone("last_item"), add_task],
            clashes=[Stored("item", weight=5)],
            refuses={Gone("assignment"): DELETED},
        )
    ],
    "assignment_settings": [
        Press(
            "Save",
            "teaching:assignment_settings",
            {"due_at": "2100-02-01T12:00"},
            Stored("assignment", due_at=datetime(2100, 2, 1, 10, tzinfo=UTC)),  # Kyiv's noon
            given=[SPARE],
            merges=[Stored("assignment", attempts=7, hints=False, title="Theirs")],
            clashes=[Stored("assignment", due_at=datetime(2100, 3, 1, tzinfo=UTC))],
            refuses={Gone("assignment"): DELETED, **NEW_ZONE},
        ),
        Press(
            "Save",
            "teaching:assignment_settings",
            {"weight": "3"},
            Stored("assignment", weight=3),
            asks=True,
            clashes=[Stored("assignment", weight=5)],
        ),
    ],
    "arrange": [
        add_task.but(asks=True, merges=[Stored("item", weight=5)]),
        remove_task.but(given=[SPARE], merges=[add_task], refuses={Works(): "Students have work"}),
        Press(
            "Move up: .*",
            "teaching:assignment",
            done=lambda world: world.spare.items.first() == world.last_item,
            given=[SPARE],
            refuses={add_task: STALE, remove_task: "not in the assignment"},
        ),
        Press(
            "Move up: Spare",
            "teaching:course",
            done=lambda world: world.course.assignments.first() == world.spare,
            merges=[Stored("spare", title="Theirs")],
        ),
        Press(
            "Delete the assignment",
            "teaching:assignment_settings",
            done=Gone("assignment"),
            given=[SPARE],
            asks=True,
            refuses={Works(): "Students have work"},
        ),
    ],
    "steps": [
        step_weight("net_rate", 3).but(
            given=[SPARE],
            merges=[step_weight("gross_rate", 5)],
            clashes=[step_weight("net_rate", 5)],
            refuses={Gone("item"): DELETED},
        )
    ],
    "extensions": [
        extension({"extra_attempts": "2"}, extra_attempts=2).but(
            given=[SPARE, Stored("spare", attempts=1)],
            merges=[extension({"due_at": "2100-02-01T12:00"}, due_at__month=2)],
            warns={
                extension({"extra_attempts": "1"}, extra_attempts=1): "(extra attempts: 1).",
                extension({"extra_attempts": "5"}, extra_attempts=5): "(extra attempts: 5).",
            },
        )
    ],
    "withdraw_extension": [
        Press("Withdraw", "teaching:extensions", done=Gone("extension"), asks=True)
    ],
    "print": [printing("Statements", "statements"), printing("Answer key", "key")],
}
