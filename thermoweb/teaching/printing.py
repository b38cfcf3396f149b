"""A group's statements or answer key as one PDF, made by a worker in parts of bounded size."""

import io
import logging
import uuid
from collections.abc import Sequence
from datetime import timedelta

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
from thermoweb.courses.models import Assignment, AssignmentTask, Enrolment
from thermoweb.courses.rules import queueing
from thermoweb.courses.rules.givens import givens_for, store_variants
from thermoweb.courses.rules.stored_variants import preload
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.courses.rules.variants import items_of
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
    course = printout.assignment.course
    items = list(items_of(course).filter(assignment=printout.assignment))
    size = max(1, _TASKS_PER_PART[printout.kind] // max(1, len(items)))
    ids = printout.students[printout.done : printout.done + size]
    found = Enrolment.objects.select_related("group", "team").in_bulk(ids)
    preload(items, found.values())
    for item in items:
        store_variants(item, found.values())
    with translation.override(course.language):
        papers = []
        for student in (found[pk] for pk in ids if pk in found):
            missed = []
            for item in items:
                try:
                    papers.append(_paper(student, item))
                except (Refused, CalcError):
                    missed.append(item.title)
            if len(missed) == len(items):
                printout.missed.append(student.name)
            elif missed:
                printout.missed.append(f"{student.name}: {'; '.join(missed)}")
        if papers and printout.kind == Printout.Kind.KEY:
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


def _paper(student: Enrolment, item: AssignmentTask) -> tuple[Heading, Problem]:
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
    )
    return heading, problem


def _join_parts(printout: Printout, waiting: QuerySet[Printout]) -> None:
    if not printout.parts:
        waiting.update(status=Progress.DONE)
        return
    writer, joined = PdfWriter(), io.BytesIO()
    for name in printout.parts:
        with default_storage.open(name) as part:
            writer.append(io.BytesIO(part.read()))
    writer.write(joined)
    waiting.update(file=_store(joined.getvalue()), parts=[], status=Progress.DONE)
    for name in printout.parts:
        default_storage.delete(name)


def _store(pdf: bytes) -> str:
    return default_storage.save(f"printouts/{uuid.uuid4().hex}.pdf", ContentFile(pdf))
