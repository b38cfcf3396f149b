"""Give stored first attempts a row for each step that is carried, blank or unreadable."""

from collections.abc import Iterator
from typing import Any

from django.db import migrations

_CHUNK = 500
_WORST_FIRST = (("invalid", "wrong"), ("missing", "blank"), ("carried", "carried"))


def _steps(marking: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Those with a wrong answer have their rows already."""
    scored = [(m["key"].partition(".")[0], m["verdict"]) for m in marking["marks"] if m["weight"]]
    seen = {step for step, verdict in scored if verdict == "wrong"}
    for worst, counted_as in _WORST_FIRST:
        for step, verdict in scored:
            if verdict == worst and step not in seen:
                seen.add(step)
                yield step, counted_as


def add_rows(apps: Any, _editor: Any) -> None:
    slip, result = apps.get_model("courses", "Slip"), apps.get_model("courses", "Result")
    first = result.objects.filter(submission__number=1).order_by("pk")
    rows = first.values_list("pk", "item", "submission__enrolment", "marking")
    last = 0
    while chunk := list(rows.filter(pk__gt=last)[:_CHUNK]):
        slip.objects.bulk_create(
            slip(
                submission_id=pk,
                item_id=item,
                enrolment_id=student,
                attempt=1,
                step=step[:100],
                verdict=verdict,
                earliest=False,
            )
            for pk, item, student, marking in chunk
            for step, verdict in _steps(marking)
        )
        last = chunk[-1][0]


def remove_rows(apps: Any, _editor: Any) -> None:
    apps.get_model("courses", "Slip").objects.exclude(verdict="wrong").delete()


class Migration(migrations.Migration):
    dependencies = [("courses", "0003_previews_and_slips")]

    operations = [migrations.RunPython(add_rows, remove_rows)]
