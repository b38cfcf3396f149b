from typing import Any

import django.db.models.deletion
from django.db import migrations, models


def find_versions(apps: Any, _schema_editor: object) -> None:
    """A table is taken to be in the units that its students see today."""
    for table in apps.get_model("courses", "VariantTable").objects.defer("rows"):
        items = table.task.items.filter(assignment__course=table.course_id).order_by("pk")
        revision = items.values_list("revision", flat=True).first()
        type(table).objects.filter(pk=table.pk).update(revision=revision)


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0008_what_was_typed_against"),
    ]

    operations = [
        migrations.AddField(
            model_name="contest",
            name="credit_withdrawn",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="varianttable",
            name="revision",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="courses.taskrevision",
            ),
        ),
        migrations.RunPython(find_versions, migrations.RunPython.noop),
    ]
