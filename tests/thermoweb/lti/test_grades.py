"""Grades reach the LMS: every change, nothing twice, however long it is away."""

from datetime import timedelta

import pytest
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from tests import factories as make
from tests.support.forms import client_of, words
from tests.thermoweb.lti.connecting import both, canvas, connect
from tests.thermoweb.lti.visitor import Visitor
from thermoweb.courses.rules import extensions, regrading, review
from thermoweb.lti import deliveries, sending, tasks
from thermoweb.lti.models import Activity, Delivery

SLIP = {"net_rate": 4.393}  # One of eight steps, carried on: 87.5.


@pytest.fixture
def place(linked):
    return linked.enter(linked.student)


def override(linked, place, points):
    return review.override_total(place, linked.item, points, linked.owner, "Reason")


def tab(linked, **query):
    return words(client_of(linked.owner).get(reverse("lti:course", args=[linked.course.pk]), query))


def send_again(linked, **fields):
    client_of(linked.owner).post(reverse("lti:send_again", args=[linked.course.pk]), fields)


@both
def test_every_kind_of_change_is_sent(lms, linked, place, work):
    def sent():
        work()
        return lms.grade(linked.student, linked.link)

    assignment, owner = linked.assignment, linked.owner
    make.submit_marked(place, linked.item, **SLIP)
    assert sent() == 87.5
    decision = override(linked, place, 60)
    assert sent() == 60
    review.remove_override(decision, owner)
    assert sent() == 87.5
    assignment.due_at = timezone.now() - timedelta(hours=1)
    assignment.accept_late, assignment.late_penalty = True, 20
    assignment.save()
    regrading.settings_changed(assignment, owner)
    assert sent() == 70
    extensions.extend(assignment, owner, enrolment=place, due_at=timezone.now() + timedelta(1))
    assert sent() == 87.5
    assert [points for _sub, points in lms.writes] == [87.5, 60, 87.5, 70, 87.5]
    assert lms.attempts == 0
    assert len(lms.asked("/token")) == 1
    assert tab(linked, show="all").count("Delivered") == 5


def test_a_regraded_group_is_sent_whole_and_nothing_twice(lms, linked, work):
    users = [lms.add_user(f"s{n}", f"Зразок{n}", "Особа", id_number="37") for n in range(4)]
    for number, user in enumerate(users):
        make.submit_marked(linked.enter(user), linked.item, **(SLIP if number else {}))
    work()
    del lms.writes[:]
    linked.item.step_weights = {"net_rate": 0}
    linked.item.save()
    job = make.finish(regrading.start_regrade(linked.assignment, linked.owner))
    work()
    assert lms.writes == []  # A preview changes nothing.
    regrading.apply_regrade(job)
    make.finish(job)
    work()
    assert sorted(lms.writes) == [("s1", 100), ("s2", 100), ("s3", 100)]
    make.finish(regrading.start_regrade(linked.assignment, linked.owner, preview=False))
    linked.enter(users[1])
    deliveries.catch_up(Activity.objects.all())
    tasks.send_grades(Activity.objects.get().pk)
    work(sweep=True)
    assert len(lms.writes) == 3


def test_a_regrade_that_crashes_sends_nothing(lms, linked, place, work, monkeypatch):
    make.submit_marked(place, linked.item, **SLIP)
    work()
    linked.item.step_weights = {"net_rate": 0}
    linked.item.save()
    monkeypatch.setattr("thermoweb.courses.rules.marking.mark", lambda *_, **__: 1 / 0)
    make.finish(regrading.start_regrade(linked.assignment, linked.owner, preview=False))
    work(sweep=True)
    assert lms.writes == [("11", 87.5)]


def test_a_delivery_is_stored_with_its_grade_or_not_at_all(linked, place):
    with transaction.atomic():
        override(linked, place, 60)
        assert Delivery.objects.get().points == 60
        transaction.set_rollback(True)
    assert not Delivery.objects.exists()


def test_only_the_present_grade_is_sent(lms, linked, place, work):
    for points in 10, 20, 30:
        override(linked, place, points)
    work()
    assert lms.writes == [("11", 30)]
    assert [one.state for one in Delivery.objects.all()] == ["sent", "replaced", "replaced"]


def test_a_grade_that_changes_while_it_is_being_sent_follows(lms, linked, place, work, monkeypatch):
    post, changes = sending.Services.post_score, [20]

    def interrupted(services, *arguments):
        if changes:
            override(linked, place, changes.pop())
            work()  # A second worker, which must wait for the column.
        post(services, *arguments)

    monkeypatch.setattr(sending.Services, "post_score", interrupted)
    override(linked, place, 10)
    work()
    assert lms.writes == [("11", 10), ("11", 20)]


def test_a_worker_that_died_holds_its_column_only_for_a_while(lms, linked, place, work, clock):
    Activity.objects.update(busy_until=timezone.now() + timedelta(seconds=sending.TIME_LIMIT))
    override(linked, place, 10)
    work(sweep=True)
    assert lms.writes == []
    clock.wait(seconds=sending.TIME_LIMIT)
    work(sweep=True)
    assert lms.writes == [("11", 10)]


@both
def test_only_a_grade_that_was_sent_is_ever_erased(lms, linked, place, work):
    send_again(linked, which="current")
    work(sweep=True)
    assert not lms.asked("/scores")
    decision = override(linked, place, 0)
    work()
    review.remove_override(decision, linked.owner)
    work()
    assert lms.writes == [("11", 0), ("11", None)]
    assert {one.json["gradingProgress"] for one in lms.asked("/scores")} == {"FullyGraded"}


@both
def test_a_time_that_is_too_early_is_no_delivery(lms, linked, place, work, clock):
    lms.clock_ahead = 20
    override(linked, place, 10)
    work()
    override(linked, place, 20)
    work()
    assert (lms.writes, Delivery.objects.first().state) == ([("11", 10)], "pending")
    first, second = (one.json["timestamp"] for one in lms.asked("/scores")[1:])
    assert first < second
    assert clock.slept[0] > 1
    assert "Its clock may be ahead" in tab(linked)
    clock.wait(seconds=30)
    work(sweep=True)
    assert lms.grade(linked.student, linked.link) == 20


@pytest.mark.parametrize("outage", [(503, ""), (404, ""), (200, "<h1>Maintenance</h1>")])
def test_an_lms_that_is_down_for_two_days_loses_no_grade(lms, linked, place, work, clock, outage):
    other = linked.enter(lms.add_user("12", "Приклад", "Іван", id_number="12"))
    override(linked, place, 10)
    work()
    override(linked, place, 20)
    override(linked, other, 30)
    lms.outage, lms.requests = outage, []
    for _turn in range(3):
        work(sweep=True)
        work(sweep=True)
        clock.wait(hours=16)
    assert "Next try" in tab(linked, show="undelivered")
    if outage[0] == 503:  # One request a round, however many grades wait.
        assert len(lms.asked("/scores")) == 3
    lms.outage = None
    work(sweep=True)
    assert sorted(lms.writes[1:]) == [("11", 20), ("12", 30)]
    assert "Every grade has been delivered" in tab(linked, show="undelivered")


def test_tries_back_off_for_a_week_and_then_the_teacher_can_send_again(lms, linked, place, work):
    override(linked, place, 10)
    delivery, waits = Delivery.objects.get(), []
    while delivery.state == "pending":
        sending._schedule_retry(
            Delivery.objects.all(), sending.LmsError(sending.Problem.UNREACHABLE)
        )
        delivery.refresh_from_db()
        waits.append((delivery.next_try_at - timezone.now()).total_seconds())
    assert waits[:4] == pytest.approx([30, 60, 120, 240], abs=5)
    assert (max(waits), sum(waits)) == pytest.approx((3600, 7 * 24 * 3600), rel=0.02)
    assert "Not delivered" in tab(linked)
    send_again(linked, delivery=delivery.pk)
    work()
    assert lms.writes == [("11", 10)]


def test_send_again_repeats_a_delivered_grade_of_this_course_only(lms, linked, place, work):
    override(linked, place, 10)
    work()
    other = make.make_course()
    address = reverse("lti:send_again", args=[other.pk])
    client_of(make.teacher_of(other)).post(address, {"delivery": Delivery.objects.get().pk})
    send_again(linked, which="undelivered")
    work()
    assert len(lms.writes) == 1
    send_again(linked, which="current")
    work()
    assert lms.writes == [("11", 10)] * 2
    assert "clear its “Overridden” box" in tab(linked)


@both
def test_one_who_is_no_student_there_holds_nobody_up(lms, linked, place, work):
    other = linked.enter(lms.add_user("12", "Приклад", "Іван", id_number="12"))
    linked.student.role = "Instructor"
    override(linked, place, 10)
    override(linked, other, 30)
    work()
    assert lms.writes == [("12", 30)]
    assert "Check that this person is a student there" in tab(linked)


def test_a_student_whose_grade_crashes_the_lms_goes_last_next_time(lms, linked, place, work, clock):
    other, serve = linked.enter(lms.add_user("12", "Приклад", "Іван", id_number="12")), lms.answer
    lms.answer = lambda one: (502, "") if (one.json or {}).get("userId") == "11" else serve(one)
    override(linked, place, 10)
    override(linked, other, 30)
    work()
    clock.wait(minutes=1)
    work(sweep=True)
    assert lms.writes == [("12", 30)]


@canvas
def test_a_grade_waits_for_the_assignment_to_be_published(lms, linked, place, work, clock):
    lms.published = False
    override(linked, place, 10)
    work()
    assert "still unpublished" in tab(linked)
    lms.published = True
    clock.wait(minutes=1)
    work(sweep=True)
    assert lms.writes == [("11", 10)]


def test_a_token_that_is_refused_is_dropped(lms, linked, place, work):
    override(linked, place, 10)
    work()
    lms.tokens.clear()
    override(linked, place, 20)
    work()
    assert (lms.grade(linked.student, linked.link), len(lms.asked("/token"))) == (20, 2)


@canvas
def test_two_registrations_of_one_issuer_have_tokens_of_their_own(lms, linked, place, work):
    override(linked, place, 10)
    work()
    lms.client_id, item = "client-2", make.make_item()
    connect(lms).contexts.create(lms_id=lms.context, course=item.assignment.course)
    link = lms.add_activity(custom={"assignment": str(item.assignment_id)})
    assert Visitor(lms).open(linked.student, link).user == place.user
    make.submit_marked(item.assignment.course.enrolments.get(), item)
    work()
    assert (lms.grade(linked.student, link), len(lms.asked("/scores"))) == (100, 2)


def test_grades_wait_while_the_platform_is_switched_off(lms, platform, linked, place, work):
    override(linked, place, 10)
    for platform.active in False, True:
        platform.save()
        work(sweep=True)
        assert len(lms.writes) == platform.active


def test_an_activity_with_several_columns_gets_ours(lms, linked, work):
    ours = {"scoreMaximum": 10, "resourceId": f"thermoweb-assignment-{linked.assignment.pk}"}
    lms.add_column(linked.link, ours)
    override(linked, linked.enter(linked.student), 75)
    work()
    assert lms.grade(linked.student, linked.link) == 7.5


def test_an_activity_with_no_column_gets_its_grades_once_it_has_one(lms, linked, work):
    lms.columns.clear()
    override(linked, linked.enter(linked.student), 75)
    work()
    assert "no column in the LMS's gradebook" in tab(linked)
    lms.add_column(linked.link, {"scoreMaximum": 100})
    Visitor(lms).open(linked.teacher, linked.link)
    work()
    assert lms.writes == [("11", 75)]


def test_an_activity_added_later_gets_the_grades_already_earned(lms, linked, place, work):
    item = make.make_item(linked.course, title="Later")
    make.submit_marked(place, item, **SLIP)
    assert "open it once: Later" in tab(linked)
    link = lms.add_activity(custom={"assignment": str(item.assignment_id)})
    Visitor(lms).open(linked.teacher, link)
    work()
    assert lms.writes == [("11", 87.5)]


def test_unlinking_stops_the_grades_and_keeps_the_students(lms, linked, place, work):
    client, address = client_of(linked.owner), reverse("lti:unlink", args=[linked.course.pk])
    client.post(address, {"activity": Activity.objects.get().pk})
    override(linked, place, 10)
    work()
    client.post(address, {"context": linked.context.pk})
    assert "Select content" in tab(linked)
    assert (lms.writes, linked.course.enrolments.get().assignment_grades.get().points) == ([], 10)
