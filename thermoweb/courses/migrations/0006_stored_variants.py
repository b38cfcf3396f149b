import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0005_earlier_titles"),
    ]

    operations = [
        migrations.CreateModel(
            name="StoredVariant",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("variant", models.CharField(blank=True, max_length=32)),
                ("basis", models.CharField(blank=True, max_length=64)),
                ("by_cipher", models.BooleanField(default=False)),
                ("stored_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "enrolment",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="courses.enrolment",
                    ),
                ),
                (
                    "item",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="courses.assignmenttask",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["item", "basis"], name="courses_sto_item_id_3b03f4_idx")
                ],
                "constraints": [
                    models.UniqueConstraint(fields=("enrolment", "item"), name="one_variant")
                ],
            },
        ),
    ]
