"""What a launch or a roster changes is in the audit log."""

from tests import factories as make
from tests.thermoweb.lti.visitor import Visitor
from thermoweb.courses.effects import recording
from thermoweb.lti import syncing


def effects(course, kind):
    rows = course.audit.filter(details__effect=kind).order_by("pk")
    return [(one.details["before"], one.details["after"]) for one in rows]


def test_a_teachers_first_launch_logs_their_role(lms, linked):
    Visitor(lms).open(linked.teacher, linked.link)
    entry = linked.course.audit.get()
    assert (entry.details["who"], entry.actor) == ("Викладач Тестовий", None)
    assert effects(linked.course, "role") == [(None, ["teacher", []])]


def test_a_listed_student_gains_an_account_and_a_cipher(linked):
    listed = make.make_student(
        linked.course, user=None, name="Зразок Олена", cipher="", list_number=15
    )
    place = linked.enter(linked.student)
    assert place == listed
    assert effects(linked.course, "place") == [([True, None], [True, place.user.username])]
    assert place.audit.filter(details__changed__cipher=["", "21-ТЕ-0437"]).count() == 1


def test_a_typed_cipher_is_logged(lms, linked):
    linked.student.id_number = ""
    Visitor(lms).open(linked.student, linked.link).press("introduce", cipher="12")
    assert linked.course.audit.filter(details__changed__cipher=["", "12"]).count() == 1


def test_leaving_the_roster_and_coming_back_are_logged(lms, linked, clock):
    def sync():
        clock.wait(minutes=1)
        syncing.ask_for(linked.context)
        syncing.sync(linked.context.pk)

    linked.enter(linked.student)
    linked.course.audit.all().delete()
    linked.student.role = "Mentor"
    sync()
    linked.student.role = "Learner"
    sync()
    sync()
    assert [(old[0], new[0]) for old, new in effects(linked.course, "place")] == [
        (True, False),
        (False, True),
    ]
    assert linked.course.audit.count() == 2


def test_joining_accounts_logs_whose_the_role_is(lms, linked):
    Visitor(lms).open(linked.teacher, linked.link)
    owner, lms.context = make.make_user(may_teach=True), "8"
    visitor = Visitor(lms).open(linked.teacher)
    visitor.press("login", username=owner.username, password=make.PASSWORD)
    assert "opens this account of yours" in visitor.text
    gained, lost = (None, ["teacher", []]), (["teacher", []], None)
    assert effects(linked.course, "role") == [gained, lost, gained]


def test_an_ordinary_launch_takes_no_snapshot(lms, linked, monkeypatch):
    people = linked.student, linked.teacher
    first = [Visitor(lms).open(one, linked.link).user for one in people]
    monkeypatch.setattr(recording, "Snapshot", None)
    assert [Visitor(lms).open(one, linked.link).user for one in people] == first
