from tests.access.routes import ANY_STAFF, TEACHERS, Route
from tests.factories import BOILER

_ANY_TEACHER = ANY_STAFF | {"assistant": 403, "other_assistant": 403}

ROUTES = {
    "catalogue": Route(_ANY_TEACHER),
    "task": Route(_ANY_TEACHER, arguments={"slug": BOILER}),
    "own_task": Route(TEACHERS),
}


def prepare(world):
    """A revision with no source of its own shows the built-in task that has its slug."""
    world.task = world.course.tasks.create(slug=BOILER)
    world.task.revisions.create(number=1, digest="0")
