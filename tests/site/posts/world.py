"""The course of the access tests, with what it takes for every button to be on its page."""

from datetime import UTC, datetime
from types import SimpleNamespace

from tests import factories as make
from tests.site.access import world as access
from tests.site.posts.pressing import landing
from tests.thermoweb.authoring.samples import SMALLEST, Author, upload
from tests.thermoweb.lti.connecting import connect, tool_key
from thermoweb.authoring import storage
from thermoweb.courses.models import Assignment
from thermoweb.courses.rules.people import enrol


class World(SimpleNamespace):
    """``response`` is the latest answer, and ``page`` is where it leads, opened when needed."""

    @property
    def page(self):
        self.response = landing(self.response)
        return self.response


def build_world(lms):
    world = World(**vars(access.build_world()))
    del world.clients
    course, users = world.course, world.users
    world.code, world.lms = course.join_code, lms
    world.classmate = users["classmate"].enrolments.get()
    world.other_group = course.groups.get(name="ТЕ-22")
    world.empty_group = course.groups.create(name="ТЕ-23")
    details = {"name": "Зразок Олена", "cipher": "14", "email": "olena@example.invalid"}
    world.newcomer, _created = enrol(course, group=world.group, **details)  # has not come in yet
    vars(world).update({role: users[role] for role in ("teacher", "other_teacher", "outsider")})

    # An assignment that has no work yet, so that it can be deleted.
    due_at = datetime(2100, 1, 1, tzinfo=UTC)
    slugs = (make.BOILER, "rail-sand-drying")
    world.spare = make.make_assignment(course, slugs, title="Spare", due_at=due_at, position=9)
    world.spare_item, world.last_item = world.spare.items.all()

    author = Author(course)
    author.begin("file", file=upload(SMALLEST))
    author.post("publish")
    world.task, world.stage = author.task, "steps"
    world.step = storage.load(world.task).of("steps")[0].id
    world.heater = make.make_item(course, world.task.slug, title="Heater", published=False)
    Assignment.objects.filter(items=world.heater).update(position=10)

    world.key, world.link = tool_key(), lms.add_activity()
    world.platform = connect(lms)
    return world
