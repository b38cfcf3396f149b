"""A group's statements or answer key as one PDF, made by a worker in parts of bounded size."""

import io
import logging
import uuid
from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db.models import QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from pypdf import PdfWriter

from calc.errors import CalcError
from calc.problem import Problem
from thermoweb.accounts.models import User
from thermoweb.celery import JOBS, Job
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Assignment, AssignmentTask, Enrolment, Extension
from thermoweb.courses.rules import queueing
from thermoweb.courses.rules.givens import givens_for, store_variants
from thermoweb.courses.rules.stored_variants import preload
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.courses.rules.terms import extended_terms
from thermoweb.courses.rules.variants import items_of
from thermoweb.language import time_text
from thermoweb.sheets.sheet import Heading, render_key_pdf, render_statements_pdf
from thermoweb.teaching.models import Printout, Progress

logger = logging.getLogger(__name__)
PRINT = Job("thermoweb.teaching.tasks.print_part", JOBS)
MAX_STUDENTS = 500
MAX_PENDING = 4  # for one person
KEPT = timedelta(days=1)
_TASKS_PER_PART = {Printout.Kind.STATEMENTS.value: 10, Printout.Kind.KEY.value: 30}


def order(
    assignment: Assignment,
    kind: str,
    students: Sequence[int],
    actor: User,
    with_method: bool = False,
) -> Printout:
    if not students or not assignment.items.exists():
        raise Refused("empty", _("There is nothing to print: add tasks and students first."))
    if len(students) > MAX_STUDENTS:
        message = _("One file holds up to {limit} students. Print a group at a time.")
        raise Refused("too_many", message.format(limit=MAX_STUDENTS))
    if Printout.objects.filter(requested_by=actor, status=Progress.PENDING).count() >= MAX_PENDING:
        raise Refused("busy", _("Your earlier files are still being made. Try again in a minute."))
    printout = assignment.printouts.create(
        requested_by=actor, kind=kind, with_method=with_method, students=list(students)
    )
    PRINT.send(printout.pk)
    return printout


def work_on(printout_id: int) -> None:
    """Render the next part and queue the one after, or else join the parts."""
    waiting = Printout.objects.filter(pk=printout_id, status=Progress.PENDING)
    if not queueing.claim(waiting):
        return
    printout = waiting.select_related("assignment__course").get()
    try:
        if printout.done < len(printout.students):
            _render_part(printout, waiting)
        else:
            _join_parts(printout, waiting)
    except Exception as error:
        logger.exception("Printout %s failed", printout_id)
        queueing.release(waiting, error)


def forget_old() -> None:
    """Deleting an assignment leaves its printouts' files, so go by the files and not the rows."""
    oldest = timezone.now() - KEPT
    Printout.objects.filter(created_at__lt=oldest).delete()
    try:
        _folders, names = default_storage.listdir("printouts")
    except FileNotFoundError:
        return
    for path in (f"printouts/{name}" for name in names):
        if default_storage.get_modified_time(path) < oldest:
            default_storage.delete(path)


def _render_part(printout: Printout, waiting: QuerySet[Printout]) -> None:
    course, is_key = printout.assignment.course, printout.kind == Printout.Kind.KEY
    items = list(items_of(course).filter(assignment=printout.assignment))
    size = max(1, _TASKS_PER_PART[printout.kind] // max(1, len(items)))
    ids = printout.students[printout.done : printout.done + size]
    found = Enrolment.objects.select_related("group", "team").in_bulk(ids)
    preload(items, found.values())
    for item in items:
        store_variants(item, found.values())
    extensions = list(printout.assignment.extensions.all())
    with translation.override(course.language):
        papers = []
        for student in (found[pk] for pk in ids if pk in found):
            missed = []
            terms = {} if is_key else _terms(student, printout.assignment, extensions)
            for item in items:
                try:
                    papers.append(_paper(student, item, terms))
                    terms.pop("instructions", None)  # Once for each student.
                except (Refused, CalcError):
                    missed.append(item.title)
            if len(missed) == len(items):
                printout.missed.append(student.name)
            elif missed:
                printout.missed.append(f"{student.name}: {'; '.join(missed)}")
        if papers and is_key:
            printout.parts.append(_store(render_key_pdf(papers)))
        elif papers:
            printout.parts.append(
                _store(render_statements_pdf(papers, method=printout.with_method))
            )
    progress = {
        "done": printout.done + len(ids),
        "parts": printout.parts,
        "missed": printout.missed,
    }
    waiting.filter(done=printout.done).update(**progress, **queueing.afresh())
    PRINT.send(printout.pk)


def _terms(student: Enrolment, assignment: Assignment, granted: list[Extension]) -> dict[str, Any]:
    """The heading's instructions, and the student's own deadline."""
    owners = ((student.pk, None), (None, student.group_id))
    own = [one for one in granted if (one.enrolment_id, one.group_id) in owners]
    due = extended_terms(assignment, own).due_at
    deadline = time_text(due.astimezone(assignment.course.zone)) if due else ""
    return {"instructions": assignment.description, "deadline": deadline}


def _paper(
    student: Enrolment, item: AssignmentTask, terms: dict[str, Any]
) -> tuple[Heading, Problem]:
    variant, values = givens_for(student, item)
    problem = Problem(calc_task(revision_of(item)), values)
    problem.solve()
    heading = Heading(
        student=student.name,
        variant=variant,
        group=student.group.name if student.group else "",
        cipher=student.cipher,
        course=item.assignment.course.title,
        assignment=item.assignment.title,
        **terms,
    )
    return heading, problem


def _join_parts(printout: Printout, waiting: QuerySet[Printout]) -> None:
    if not printout.parts:
        waiting.update(status=Progress.DONE)
        return
    parts, joined = map(_read, printout.parts), io.BytesIO()
    writer = PdfWriter(clone_from=next(parts))  # A clone keeps the title and the language.
    for part in parts:
        writer.append(part)
    writer.write(joined)
    waiting.update(file=_store(joined.getvalue()), parts=[], status=Progress.DONE)
    for name in printout.parts:
        default_storage.delete(name)


def _read(name: str) -> io.BytesIO:
    with default_storage.open(name) as file:
        return io.BytesIO(file.read())


def _store(pdf: bytes) -> str:
    return default_storage.save(f"printouts/{uuid.uuid4().hex}.pdf", ContentFile(pdf))
