from tests.factories import BOILER
from tests.site.access.routes import ANY_STAFF, STAFF, Route
from tests.thermoweb.authoring.samples import SMALLEST
from thermoweb.courses.rules.tasks import publish

_ANY_TEACHER = ANY_STAFF | {"assistant": 403, "other_assistant": 403}

ROUTES = {
    "catalogue": Route(ANY_STAFF),
    "task": [
        Route(ANY_STAFF, arguments={"slug": BOILER}),
        Route(_ANY_TEACHER, arguments={"slug": "rail-sand-drying"}),  # not set in the course
    ],
    "own_task": Route(STAFF),
}


def prepare(world):
    publish(world.task, SMALLEST, world.users["teacher"])
