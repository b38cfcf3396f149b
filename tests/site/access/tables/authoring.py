from tests.site.access.routes import TEACHERS, Route, post
from tests.thermoweb.authoring.samples import SMALLEST
from thermoweb.courses.rules.tasks import add_task, publish

ROUTES = {
    "tasks": [Route(TEACHERS), post(TEACHERS, {"action": "blank", "title": "New"})],
    "edit": [
        Route(TEACHERS, arguments={"page": "steps"}),
        post(TEACHERS, arguments={"page": "steps"}),
    ],
    "preview": [Route(TEACHERS), post(TEACHERS, {"action": "solve"}, status=200)],
    "versions": Route(TEACHERS),
    "export": Route(TEACHERS),
    "export_version": Route(TEACHERS, arguments={"number": 1}),
    "publish": post(TEACHERS),
    "move": post(TEACHERS, lambda world: {"item": world.own_item.pk, "version": 1}),
    "discard_table": post(TEACHERS),
    "restore": post(TEACHERS, {"version": 1}),
    "delete": post(TEACHERS, {"sure": "on"}),
}


def prepare(world):
    publish(world.task, SMALLEST, None)
    world.own_item = add_task(world.assignment, world.task)
