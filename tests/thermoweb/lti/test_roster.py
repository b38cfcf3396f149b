"""Fetching an LMS course's students."""

import pytest
from django.urls import reverse

from tests import factories as make
from tests.support.forms import client_of, words
from tests.thermoweb.lti.connecting import both, canvas
from tests.thermoweb.lti.visitor import Visitor
from thermoweb.courses.rules.people import enrol
from thermoweb.lti.models import Context


@pytest.fixture
def sync(lms, linked, work, clock):
    Visitor(lms).open(linked.teacher, linked.link)
    client = client_of(linked.owner)

    def press():
        clock.wait(seconds=1)
        client.post(reverse("lti:sync", args=[linked.course.pk]), {"context": linked.context.pk})
        work()
        return words(client.get(reverse("lti:course", args=[linked.course.pk])))

    return press


def listed(linked):
    return list(linked.course.enrolments.filter(active=True).values_list("name", "cipher"))


@both
def test_students_are_added_once_and_take_their_places(lms, linked, sync):
    lms.add_user("12", "Приклад", "Іван")
    lms.add_user("13", "Спостерігач", "Хтось", "Mentor")
    assert "Students 2 Newly arrived 2" in sync()
    assert "Students 2 Newly arrived 0" in sync()
    assert listed(linked) == [("Зразок Олена", "21-ТЕ-0437"), ("Приклад Іван", "")]
    assert linked.enter(linked.student) == linked.course.enrolments.first()


@canvas
def test_every_page_is_read(lms, linked, sync):
    for number in range(52):
        lms.add_user(f"s{number}", f"Прізвище{number}", "Особа")
    sync()
    assert (len(listed(linked)), len(lms.asked("/members"))) == (53, 2)


def test_teachers_stay_out_though_moodle_pages_without_a_role_filter(lms, linked, sync):
    Context.objects.update(members_url=f"{lms.url}/members?limit=1")
    lms.add_user("3", "Другий", "Викладач", "Instructor")
    sync()
    assert (listed(linked), len(lms.asked("/members"))) == ([("Зразок Олена", "21-ТЕ-0437")], 3)


def test_a_non_editing_teacher_is_never_demoted(lms, linked, sync):
    tutor = lms.add_user("3", "Без", "Редагування", "Instructor", roster_role="Learner")
    sync()
    assert len(listed(linked)) == 2  # Until they come, nothing tells them from a student.
    user = Visitor(lms).open(tutor, linked.link).user
    linked.teacher.suspended = True
    sync()
    assert len(listed(linked)) == 1
    assert user.staff_roles.get().role == "teacher"
    assert linked.course.staff.count() == 3


def test_a_suspended_student_keeps_their_work_and_may_return(lms, linked, sync, work):
    place = linked.enter(linked.student)
    local = make.make_student(linked.course, "12", name="Місцевий Студент")
    make.submit_marked(place, linked.item)
    linked.student.suspended = True
    page = sync()
    assert "No longer listed 1" in page
    assert "whose grades are not sent: 1" in page
    assert listed(linked) == [(local.name, "12")]
    linked.student.suspended = False
    assert linked.enter(linked.student).submissions.count() == 1
    assert len(listed(linked)) == 2


def test_a_student_taken_off_here_is_not_brought_back(linked, sync):
    enrol(linked.course, enrolment=linked.enter(linked.student), active=False)
    sync()
    assert listed(linked) == []


def test_an_imported_list_is_matched_and_its_grades_are_sent(lms, linked, sync):
    working = make.make_student(linked.course, "21-ТЕ-0437", name="Зразок Олена Петрівна")
    make.make_student(linked.course, "12", name="Приклад Іван Іванович", user=None)
    make.make_student(linked.course, "13", name="Тезко Петро")
    lms.add_user("12", "Приклад", "Іван")
    lms.add_user("13", "Тезко", "Петро")
    make.submit_marked(working, linked.item)
    assert "To be matched when they first come 1" in sync()
    assert len(listed(linked)) == 3
    assert lms.writes == [("11", 100)]
    assert Visitor(lms).open(linked.student, linked.link).user is None  # The password is asked.


def test_linking_again_finds_the_same_places(lms, platform, linked, sync):
    lms.private, linked.student.id_number = True, ""
    sync()
    enrol(linked.course, enrolment=linked.course.enrolments.get(), name="Зразок Олена")
    linked.context.delete()
    linked.context = platform.contexts.create(lms_id=lms.context, course=linked.course)
    Visitor(lms).open(linked.teacher, linked.link)
    assert "Students 1" in sync()
    assert listed(linked) == [("Зразок Олена", "")]


def test_with_privacy_on_names_follow_when_it_is_lifted(lms, linked, sync):
    lms.private = True
    sync()
    assert listed(linked)[0][0].startswith("LMS #")
    lms.private = False
    sync()
    assert listed(linked) == [("Зразок Олена", "21-ТЕ-0437")]


@pytest.mark.parametrize(
    "answer",
    [(503, ""), (200, {"members": []}), (200, {"members": [{}]}), (200, [1]), (200, "<p>")],
)
def test_a_roster_that_cannot_be_read_removes_nobody(lms, linked, sync, answer):
    sync()
    lms._serve_members = lambda request: answer
    assert "could not be read from the LMS" in sync()
    assert len(listed(linked)) == 1


def test_pages_that_go_round_in_a_circle_end(lms, linked, sync):
    link = ("Link", f'<{lms.url}/members>; rel="next"')
    lms._serve_members = lambda request: (200, {"members": [{"user_id": "1"}]}, link)
    assert "the pages never end" in sync()


def test_an_activity_that_nobody_has_opened_is_found(lms, linked, sync):
    item = make.make_item(linked.course, title="Second")
    Visitor(lms).open(linked.teacher).press("choose", assignments=item.assignment_id)
    make.submit_marked(linked.enter(linked.student), item)
    sync()
    assert lms.grade(linked.student, list(lms.activities)[-1]) == 100


def test_the_list_is_fetched_daily_while_the_course_is_in_use(lms, linked, sync, work, clock):
    sync()
    for span, total in ({"hours": 20}, 1), ({"hours": 5}, 2), ({"days": 90}, 2):
        clock.wait(**span)
        work(sweep=True)
        assert len(lms.asked("/members")) == total


def test_a_place_that_two_of_the_lms_fit_goes_to_neither(lms, linked, sync):
    place = make.make_student(linked.course, "12", name="Приклад Іван", user=None)
    lms.add_user("12", "Приклад", "Іван", id_number="21-ТЕ-0413")
    lms.add_user("13", "Приклад", "Іван")
    assert "Students 3" in sync()
    assert not place.lti_members.exists()


def test_namesakes_of_a_place_in_use_are_left_until_they_come(lms, linked, sync):
    make.make_student(linked.course, "12", name="Приклад Іван")
    lms.add_user("12", "Приклад", "Іван")
    lms.add_user("13", "Приклад", "Іван")
    assert "To be matched when they first come 2" in sync()
