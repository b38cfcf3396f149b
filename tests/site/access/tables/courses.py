from tests.site.access.routes import (
    AUTHOR,
    AUTHOR_AND_THEIR_STAFF,
    SIGNED_IN,
    STUDENTS,
    THEIR_STAFF,
    Route,
    post,
)
from tests.site.access.world import PDF
from thermoweb.courses.rules import sheets

_LED_TO_TEACHING = ("other_teacher", "administrator", "other_assistant", "assistant", "teacher")


def prepare(world):
    sheets.produce(world.submission.pk, lambda submission, revealed: PDF)


ROUTES = {
    "home": Route(SIGNED_IN | dict.fromkeys(_LED_TO_TEACHING, 302)),
    "assignment": Route(STUDENTS),
    "task": Route(STUDENTS),
    "answer_file": Route(STUDENTS),
    "preview": Route(THEIR_STAFF),
    "practice_start": Route(STUDENTS, 302),
    "practice": Route(STUDENTS, arguments={"seed": 1}),
    "submission": Route(AUTHOR_AND_THEIR_STAFF),
    "sheet": Route(AUTHOR_AND_THEIR_STAFF),
    "retry": post(AUTHOR_AND_THEIR_STAFF),
    "contest": post(AUTHOR, {"cell": "gross_rate", "text": "Why?"}),
    "attachment": Route(AUTHOR_AND_THEIR_STAFF),
}
