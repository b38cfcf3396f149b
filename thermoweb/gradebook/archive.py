"""The sheets of the attempts that count, as a ZIP file that is sent while it is written."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple

from django.core.files.storage import default_storage
from django.db.models import Count, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from thermoweb.courses.cohort import Cohort
from thermoweb.courses.grade_grid import Grid
from thermoweb.courses.models import Sheet, TaskGrade
from thermoweb.courses.rules import sheets
from thermoweb.courses.scales import format_points

_IN_QUEUE = 20  # of an archive's sheets at a time, so that students' own sheets get their turn
_CHUNK = 200
_UNSAFE = re.compile(r'[\x00-\x1f\\/:*?"<>|]+')


class Progress(NamedTuple):
    total: int
    ready: int
    failed: int

    @property
    def busy(self) -> bool:
        return self.ready + self.failed < self.total


def counted_sheets(cohort: Cohort, grid: Grid) -> QuerySet[Sheet]:
    grades = cohort.limit(TaskGrade.objects.filter(item__in=grid.items))
    return Sheet.objects.filter(pk__in=grades.values("submission"))


def graded_without_sheets(cohort: Cohort, grid: Grid) -> QuerySet[TaskGrade]:
    """Grades set by hand for students who have no marked work."""
    grades = cohort.limit(TaskGrade.objects.filter(item__in=grid.items, submission=None))
    return grades.select_related("enrolment__group").order_by("enrolment__sort_key", "pk")


def prepare(wanted: QuerySet[Sheet]) -> Progress:
    """Queue the next few sheets that are out of date, and say how far they all are."""
    sheets.retire_outdated(wanted)
    counts = dict(wanted.values_list("status").annotate(count=Count("*")))
    room = max(0, _IN_QUEUE - counts.get(Sheet.Status.PENDING, 0))
    sheets.refresh(
        list(wanted.filter(status=Sheet.Status.STALE).values_list("pk", flat=True)[:room])
    )
    ready, failed = (counts.get(status, 0) for status in (Sheet.Status.READY, Sheet.Status.FAILED))
    return Progress(sum(counts.values()), ready, failed)


def zipped(cohort: Cohort, grid: Grid) -> Iterator[bytes]:
    """A sheet that is out of date, unreadable or absent is named in a text file instead."""
    wanted = counted_sheets(cohort, grid)
    sheets.retire_outdated(wanted)
    stream, missing, now = _Stream(), [], timezone.localtime().timetuple()[:6]
    with zipfile.ZipFile(stream, "w") as archive:
        for name, stored in _entries(wanted, grid):
            if content := _read(stored):
                archive.writestr(zipfile.ZipInfo(name, now), content)
                yield stream.take()
            else:
                missing.append(name)
        lines = [_("These sheets were not ready:"), *missing, ""] if missing else []
        if by_hand := list(_set_by_hand(cohort, grid)):
            lines += [
                _("These grades were set by hand, with no work to make a sheet of:"),
                *by_hand,
                "",
            ]
        if lines:
            archive.writestr("missing.txt", "\r\n".join(lines))
    yield stream.take()


def _entries(wanted: QuerySet[Sheet], grid: Grid) -> Iterator[tuple[str, str]]:
    student = ("submission__enrolment" + end for end in ("", "__name", "__group__name"))
    columns = ("pk", "status", "file", "submission__item", "submission__revision", *student)
    ids = list(wanted.order_by("pk").values_list("pk", flat=True))
    for start in range(0, len(ids), _CHUNK):
        chunk = Sheet.objects.filter(pk__in=ids[start : start + _CHUNK])
        rows = list(chunk.values_list(*columns))
        for _pk, status, file, item, revision, number, name, group in rows:
            path = f"{_folder(group, name, number)}/{_title(grid, item, revision)}.pdf"
            yield path, file if status == Sheet.Status.READY else ""


def _set_by_hand(cohort: Cohort, grid: Grid) -> Iterator[str]:
    for grade in graded_without_sheets(cohort, grid):
        student = grade.enrolment
        folder = _folder(str(student.group or ""), student.name, student.pk)
        yield f"{folder}/{_title(grid, grade.item_id)}: {format_points(grade.points)}"


def _title(grid: Grid, item_id: int, revision_id: int | None = None) -> str:
    """Work goes by its own version's title, as its sheet does."""
    number, item = next(pair for pair in enumerate(grid.items, 1) if pair[1].pk == item_id)
    return f"{number:02} {safe_name(item.task.title_in(revision_id or item.revision_id))}"


def _folder(group: str | None, name: str, number: int) -> str:
    return (f"{safe_name(group)}/" if group else "") + f"{safe_name(name)} ({number})"


def _read(stored: str) -> bytes:
    if not stored:
        return b""
    try:
        with default_storage.open(stored) as file:
            return bytes(file.read())
    except OSError:
        return b""


def safe_name(name: str) -> str:
    return _UNSAFE.sub(" ", name)[:60].strip(" .") or "_"


class _Stream(io.RawIOBase):
    """Holds what was written until it is taken. It can't seek, and ``zipfile`` copes with that."""

    def __init__(self) -> None:
        self._pieces: list[bytes] = []

    def write(self, data: Any) -> int:
        self._pieces.append(bytes(data))
        return len(data)

    def take(self) -> bytes:
        pieces, self._pieces = self._pieces, []
        return b"".join(pieces)
