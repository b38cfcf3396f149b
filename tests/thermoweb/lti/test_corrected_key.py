"""One grade in every place that shows it, before and after its task's key is corrected."""

import io
import re

from django.urls import reverse
from pypdf import PdfReader

from tests import factories as make
from tests.support.forms import client_of
from tests.thermoweb.api.calls import Api
from tests.thermoweb.courses.samples import CORRECTED, MISPRINTED
from tests.thermoweb.teaching.pages import fill
from thermoweb.courses.rules.sheets import produce
from thermoweb.courses.rules.tasks import add_task, publish
from thermoweb.sheets.tasks import render


def number(pattern, text):
    found = re.search(pattern, text)
    assert found, text
    return float(found[1])


def test_page_sheet_gradebook_api_and_lms_change_together(lms, linked, work):
    course, assignment = linked.course, linked.assignment
    task = course.tasks.create(slug="water-heater")
    publish(task, MISPRINTED, linked.owner)
    linked.item.delete()
    item, place = add_task(assignment, task), linked.enter(linked.student)
    place.variant = "1"
    place.save()
    submission = make.submit_marked(place, item, power="104,75")  # 4.19 × 0.5 × 50
    student, teacher, api = client_of(place.user), client_of(linked.owner), Api.of(course)

    def shown():
        work()
        address = reverse("courses:sheet", args=[submission.pk])
        assert student.get(address)["Content-Type"] != "application/pdf"  # never the old one
        produce(submission.pk, render)
        sheet = PdfReader(io.BytesIO(student.get(address).getvalue())).pages[0].extract_text()
        page = student.get(reverse("courses:submission", args=[submission.pk])).text
        book = teacher.get(reverse("gradebook:gradebook", args=[course.pk])).text
        csv = teacher.get(reverse("gradebook:export_grades", args=[course.pk]), {"format": "csv"})
        return {
            "page": number(r'id="points"[^>]*>\s*([\d.]+)', page),
            "sheet": number(r"([\d.]+)\s*зі\s+100", sheet),
            "gradebook": number(rf"submissions/{submission.pk}/[^>]*>\s*([\d.]+)", book),
            "csv": float(csv.getvalue().decode().splitlines()[1].split(",")[4]),
            "api": api.get(f"submissions/{submission.pk}/")["points"],
            "lms": lms.grade(linked.student, linked.link),
        }

    places = ("page", "sheet", "gradebook", "csv", "api", "lms")
    assert shown() == dict.fromkeys(places, 0)
    item.revision = publish(task, CORRECTED, linked.owner)
    item.save()
    start = reverse("gradebook:regrade_start", args=[assignment.pk])
    fill(teacher, start, {"item": item.pk, "reason": "A misprint in the key"})
    job = make.finish(assignment.regrades.get())
    teacher.post(reverse("gradebook:regrade", args=[job.pk]), {"action": "apply"})
    assert make.finish(job).status == "done"
    assert shown() == dict.fromkeys(places, 100)
