from django.core.files.base import ContentFile

from tests.site.access.routes import (
    ADMINISTRATOR,
    ANY_STAFF,
    ANYONE,
    SIGNED_IN,
    STAFF,
    TEACHERS,
    THEIR_STAFF,
    Route,
    post,
)
from tests.site.access.world import PDF

_ASSISTANTS = ("assistant", "other_assistant")
_WHOEVER_ORDERED_IT = STAFF | dict.fromkeys(_ASSISTANTS, 404)


def prepare(world):
    world.code = world.course.join_code
    world.number = world.assignment.printouts.create(
        requested_by=world.users["teacher"],
        kind="key",
        students=[],
        status="done",
        file=ContentFile(PDF, "key.pdf"),
    )


def _ticked(action):
    return lambda world: {"student": world.enrolment.pk, "action": action}


ROUTES = {
    "join": Route(ANYONE),
    "join_course": [
        Route(ANYONE | {"student": 302, "classmate": 302}),
        Route(ANYONE, 404, arguments={"code": "GUESSED"}),
    ],
    "take_place": post(SIGNED_IN, {"link": "guessed"}, 410),
    "home": Route(ANY_STAFF),
    "teachers": Route(ADMINISTRATOR),
    "add_course": Route(ANY_STAFF | dict.fromkeys(_ASSISTANTS, 403)),
    "course": Route(STAFF),
    "settings": Route(TEACHERS),
    "delete_course": post(TEACHERS),
    "add_staff": Route(TEACHERS),
    "member": Route(TEACHERS),
    "students": Route(STAFF),
    "add_student": Route(TEACHERS),
    "student": [
        Route(THEIR_STAFF),
        post(TEACHERS | {"other_assistant": 404}, {"action": "detach"}, 200),
    ],
    "ticked": [
        post(STAFF | {"other_assistant": 302}, _ticked("links"), 200),
        post(TEACHERS, _ticked("remove"), 200),
    ],
    "roster": Route(TEACHERS),
    "confirm_roster": post(TEACHERS),
    "entry": Route(STAFF),
    "join_code": post(TEACHERS),
    "links": post(STAFF),
    "arrivals": post(STAFF, {"action": "confirm"}),
    "groups": Route(TEACHERS),
    "group": Route(TEACHERS),
    "team": Route(TEACHERS),
    "variants": [Route(STAFF), post(TEACHERS)],
    "variant_rule": post(TEACHERS),
    "variant_table": Route(TEACHERS),
    "import_variants": Route(TEACHERS),
    "restore_variants": post(TEACHERS),
    "export_variants": Route(TEACHERS),
    "add_assignment": Route(TEACHERS),
    "assignment": [Route(STAFF), post(TEACHERS)],
    "assignment_settings": Route(TEACHERS),
    "arrange": post(TEACHERS),
    "steps": Route(TEACHERS),
    "preview": Route(
        THEIR_STAFF, 302, data=lambda world: {"item": world.item.pk, "student": world.enrolment.pk}
    ),
    "extensions": Route(STAFF),
    "withdraw_extension": post(THEIR_STAFF, status=200),
    "print": post(STAFF),
    "printout": Route(_WHOEVER_ORDERED_IT),
    "printout_pdf": Route(_WHOEVER_ORDERED_IT),
}
