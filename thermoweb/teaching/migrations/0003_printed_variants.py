"""Mark the students on existing printouts as having seen their tasks.

Their variants are left empty. They are worked out and stored before a table next changes.
"""

from typing import Any

from django.db import migrations


def mark_printed(apps: Any, schema_editor: Any) -> None:
    stored = apps.get_model("courses", "StoredVariant")
    for printout in apps.get_model("teaching", "Printout").objects.exclude(status="failed"):
        assignment = printout.assignment
        students = assignment.course.enrolments.filter(pk__in=printout.students[: printout.done])
        rows = [
            stored(item=item, enrolment=student)
            for item in assignment.items.all()
            for student in students
        ]
        stored.objects.bulk_create(rows, ignore_conflicts=True, batch_size=500)


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0006_stored_variants"),
        ("teaching", "0002_one_throttle"),
    ]

    operations = [migrations.RunPython(mark_printed, migrations.RunPython.noop)]
