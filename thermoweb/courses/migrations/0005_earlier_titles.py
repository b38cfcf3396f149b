import tomllib
from typing import Any

from django.db import migrations, models


def read_titles(apps: Any, _schema_editor: object) -> None:
    tasks = apps.get_model("courses", "Task").objects
    for task in tasks.exclude(course=None).defer("draft_source"):
        earlier = {}
        for pk, source in task.revisions.values_list("pk", "source"):
            try:
                title = tomllib.loads(source.removeprefix("\ufeff"))["title"]
            except (ValueError, KeyError):  # It goes by the task's present title.
                continue
            written = title if isinstance(title, dict) else {"en": title}
            first = next(iter(written.values()))
            titles = {language: written.get(language, first) for language in ("uk", "ru", "en")}
            if titles != task.titles:
                earlier[str(pk)] = titles
        tasks.filter(pk=task.pk).update(earlier_titles=earlier)


class Migration(migrations.Migration):
    dependencies = [("courses", "0004_carried_and_blank_steps")]

    operations = [
        migrations.AddField(
            model_name="task",
            name="earlier_titles",
            field=models.JSONField(blank=True, default=dict),
        ),
        migrations.RunPython(read_titles, migrations.RunPython.noop),
    ]
