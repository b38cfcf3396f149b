from typing import Any

from django.db import migrations, models

from thermoweb.courses.collation import numbered_sort_key


def fill_sort_keys(apps: Any, schema_editor: Any) -> None:
    groups = apps.get_model("courses", "Group").objects
    for pk, name in list(groups.values_list("pk", "name")):
        groups.filter(pk=pk).update(sort_key=numbered_sort_key(name))


class Migration(migrations.Migration):
    dependencies = [("courses", "0006_stored_variants")]

    operations = [
        migrations.AlterModelOptions(name="group", options={"ordering": ("sort_key", "id")}),
        migrations.AddField(
            model_name="group",
            name="sort_key",
            field=models.CharField(default="", editable=False, max_length=160),
        ),
        migrations.RunPython(fill_sort_keys, migrations.RunPython.noop),
    ]
