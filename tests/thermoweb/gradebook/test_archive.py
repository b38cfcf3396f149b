"""Sheets say what the grade is, and the ZIP holds only those that do."""

import hashlib
import io
from datetime import timedelta
from zipfile import ZipFile

import pytest
from django.urls import reverse
from django.utils import timezone

from thermoweb.courses.models import Sheet
from thermoweb.courses.rules import review, sheets
from thermoweb.sheets.submissions import heading_of, present_submission


def render_all():
    for sheet in Sheet.objects.all():
        sheets.produce(sheet.pk, lambda *_: b"%PDF")


def progress(client, term):
    return client.get(reverse("gradebook:export_sheets", args=[term.course.pk]))


def archive(client, term):
    response = client.get(reverse("gradebook:export_archive", args=[term.course.pk]))
    return ZipFile(io.BytesIO(response.getvalue()))


def test_the_box_has_the_grade_that_was_set_by_hand(term):
    review.override_total(term.slipped, term.item, 60, None, "Late defence")
    heading = heading_of(term.work, present_submission(term.work, revealed=False))
    assert heading.points == "60" and "87,5" in heading.remarks[1]


def test_only_the_released_sheets_with_a_grade_set_by_hand_are_made_again(client, term):
    review.override_total(term.slipped, term.item, 60, None, "Late defence")
    render_all()
    for group in "AB":
        released = repr((True, "Coursework", "Test course", term.course.time_zone, group))
        stamp = hashlib.sha256(released.encode()).hexdigest()[:16]
        Sheet.objects.filter(submission__enrolment__group__name=group).update(stamp=stamp)
    found = [sheets.current_sheet(one.submissions.get()) for one in (term.right, term.slipped)]
    assert [sheet.status for sheet in found] == ["ready", "pending"]


OUTDATING = {
    "title": lambda term: term.course.assignments.update(title="Renamed"),
    "solution": lambda term: Sheet.objects.update(expires_at=timezone.now() - timedelta(hours=1)),
}


@pytest.mark.parametrize("change", OUTDATING)
def test_an_outdated_sheet_is_not_ready(client, term, change):
    review.override_total(term.slipped, term.item, 60, None, "Late defence")
    render_all()
    assert "Sheets ready: 2 of 2" in progress(client, term).text
    OUTDATING[change](term)
    assert "Sheets ready: 0 of 2" in progress(client, term).text
    render_all()
    assert len(archive(client, term).namelist()) == 2


def test_an_outdated_sheet_is_not_zipped(client, term):
    render_all()
    OUTDATING["title"](term)
    assert archive(client, term).namelist() == ["missing.txt"]


def test_a_grade_with_no_work_is_named_in_the_archive(client, term):
    render_all()
    review.override_total(term.idle, term.item, 61.5, None, "On paper")
    assert "with no sheet: 1" in progress(client, term).text
    note = archive(client, term).read("missing.txt").decode()
    assert "Дяк Тест" in note and "61.5" in note and "not ready" not in note
