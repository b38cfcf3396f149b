"""A teacher's launch: linking the course, and deep linking."""

import pytest

from tests import factories as make
from tests.thermoweb.lti.connecting import both
from tests.thermoweb.lti.lms import CLAIM, ROLE
from tests.thermoweb.lti.visitor import Visitor
from thermoweb.courses.models import Course
from thermoweb.lti.models import Context


@pytest.fixture
def teacher(lms, platform):
    return lms.add_user("2", "Викладач", "Тестовий", "Instructor")


def without_cookies(lms, user, **claims):
    fields = Visitor(lms).signed_launch(user, **claims)
    return Visitor(lms).post("/lti/launch/", fields)


@both
def test_from_nothing_to_a_grade_in_the_lms(lms, teacher, work):
    student = lms.add_user("11", "Зразок", "Олена", id_number="21-ТЕ-0437")
    visitor = without_cookies(lms, teacher).press("new")
    course = Course.objects.get()
    assert (course.title, make.teacher_of(course).surname) == ("Теплотехніка, ТЕ-21", "Викладач")
    assignment = course.assignments.first()
    assert "Saved" in visitor.press("choose", assignments=assignment.pk).text
    assert visitor.user is None
    assert lms.answered["aud"] == [lms.issuer]
    assert lms.answered["https://purl.imsglobal.org/spec/lti-dl/claim/data"] == {"mine": 1}
    [link] = lms.activities
    assert Visitor(lms).open(student, link).page.context["assignment"] == assignment
    make.submit_marked(course.enrolments.get(), assignment.items.first())
    work()
    assert lms.grade(student, link) == round(100 / assignment.items.count(), 1)


def test_pressing_twice_makes_one_course(lms, teacher):
    visitor = Visitor(lms).open(teacher)
    page = visitor.page
    visitor.press("new")
    visitor.page = page
    assert "What should students open?" in visitor.press("new").text
    assert Course.objects.count() == 1


def test_an_existing_course_is_linked_after_logging_in_once(lms, teacher):
    assignment, foreign = make.make_assignment(make.make_course()), make.make_course()
    owner, link = make.teacher_of(assignment.course), lms.add_activity()
    visitor = Visitor(lms).open(teacher, link)
    assert "is wrong" in visitor.press("login", username=owner.username, password="no").text
    page = visitor.press("login", username=owner.username, password=make.PASSWORD).page
    assert visitor.press("existing", course=foreign.pk).page.status_code == 404
    visitor.page = page
    visitor.press("existing", course=assignment.course_id).press(
        "choose", assignments=assignment.pk
    )
    assert visitor.page.resolver_match.view_name == "teaching:assignment"
    assert visitor.user == Visitor(lms).open(teacher, link).user == owner
    student = lms.add_user("11", "Зразок", "Олена", id_number="37")
    assert Visitor(lms).open(student, link).page.context["assignment"] == assignment


def test_joining_accounts_keeps_the_courses_made_from_the_lms(lms, teacher):
    Visitor(lms).open(teacher).press("new", template="")
    first, owner, lms.context = Course.objects.get(), make.make_user(may_teach=True), "8"
    Visitor(lms).open(teacher).press("login", username=owner.username, password=make.PASSWORD)
    assert make.teacher_of(first) == owner


def test_no_account_is_joined_to_a_launch_that_this_browser_did_not_begin(lms, teacher):
    owner = make.teacher_of(make.make_course())
    visitor = without_cookies(lms, teacher)
    address, fields = Visitor.form_in(visitor.page.text)
    login = {"action": "login", "username": owner.username, "password": make.PASSWORD}
    visitor.post(address, fields | login, "http://testserver")
    assert "A course that you have" not in visitor.text
    assert "A course that you have" not in Visitor(lms).open(teacher).text


def test_students_and_assistants_wait_for_the_teacher(lms, teacher):
    link = lms.add_activity()
    for user in lms.add_user("11"), lms.add_user("3", role="TeachingAssistant"):
        visitor = Visitor(lms).open(user, link)
        assert ("Not ready yet" in visitor.text, visitor.user) == (True, None)
    assert not Context.objects.exists()


@pytest.mark.parametrize(
    ("roles", "role"),
    [
        ([f"{ROLE}#Instructor"], "teacher"),
        (["Instructor"], "teacher"),
        ([f"{ROLE}#Instructor", f"{ROLE}/Instructor#TeachingAssistant"], "assistant"),
        ([f"{ROLE}#Learner", ROLE.replace("membership", "institution/person#Instructor")], None),
        ([f"{ROLE}#Learner", ROLE.replace("membership", "system/person#Administrator")], None),
    ],
)
def test_only_a_role_in_the_course_makes_staff(lms, linked, roles, role):
    user = Visitor(lms).open(linked.student, linked.link, **{CLAIM + "roles": roles}).user
    assert getattr(user.staff_roles.first(), "role", None) == role
    assert not (user.is_staff or user.may_teach)


def test_observers_and_students_are_kept_out_of_what_is_not_theirs(lms, linked):
    assert Visitor(lms).open(lms.add_user("5", role="Mentor"), linked.link).refusal == "role"
    assert Visitor(lms).open(linked.student).refusal == "role"


def test_several_assignments_are_chosen_only_if_the_lms_takes_several(lms, linked):
    both = [linked.assignment.pk, make.make_assignment(linked.course, title="Second").pk]
    foreign = make.make_assignment(make.make_course())
    visitor = Visitor(lms).open(linked.teacher).press("choose", assignments=foreign.pk)
    assert "Choose an assignment" in visitor.press("choose").text
    visitor.press("choose", assignments=both)
    assert [one["title"] for one in lms.activities.values()][1:] == ["Coursework", "Second"]
    Visitor(lms).open(linked.teacher, **asking(f"{lms.url}/chosen")).press(
        "choose", assignments=both
    )
    assert len(lms.activities) == 4
    assert "Saved" in Visitor(lms).open(linked.teacher).press("cancel").text
    assert len(lms.activities) == 4


def asking(return_url):
    return {"choosing": {"deep_link_return_url": return_url, "accept_multiple": False}}


def test_the_return_address_is_escaped_and_must_be_the_platforms(lms, linked):
    visitor = Visitor(lms).open(linked.teacher, **asking(f'{lms.url}/chosen?a="><b>'))
    address, fields = Visitor.form_in(visitor.page.text)
    page = visitor.client.post(
        address, fields | {"action": "cancel"}, headers={"origin": "http://testserver"}
    )
    assert "<b>" not in page.text
    assert f"form-action 'self' {lms.url};" in page["Content-Security-Policy"]
    for address in lms.url.replace("localhost", "127.0.0.1"), "javascript:alert(1)":
        assert Visitor(lms).open(linked.teacher, **asking(address)).refusal == "return_url"


def test_an_activity_copied_from_another_course_is_asked_about(lms, linked):
    foreign = make.make_assignment(make.make_course())
    link = lms.add_activity(custom={"assignment": str(foreign.pk)})
    assert Visitor(lms).open(linked.student, link).page.resolver_match.view_name == "courses:home"
    Visitor(lms).open(linked.teacher, link).press("choose", assignments=linked.assignment.pk)
    assert Visitor(lms).open(linked.student, link).page.context["assignment"] == linked.assignment


def test_a_teacher_who_looks_as_a_student_is_not_enrolled(lms, linked):
    user = Visitor(lms).open(linked.teacher, linked.link).user
    linked.teacher.role = "Learner"
    assert Visitor(lms).open(linked.teacher, linked.link).user == user
    assert not linked.course.enrolments.exists()
