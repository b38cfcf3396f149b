from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0002_regrade_revision"),
    ]

    operations = [
        migrations.AddField(
            model_name="enrolment",
            name="added_by_hand",
            field=models.BooleanField(default=False, editable=False),
        ),
        migrations.RemoveIndex(
            model_name="slip",
            name="courses_sli_item_id_7003aa_idx",
        ),
        migrations.AddField(
            model_name="regrade",
            name="notes",
            field=models.JSONField(blank=True, default=list),
        ),
        migrations.AddField(
            model_name="regrade",
            name="stamps",
            field=models.JSONField(blank=True, default=dict),
        ),
        migrations.AddField(
            model_name="slip",
            name="verdict",
            field=models.CharField(
                choices=[("wrong", "Wrong"), ("carried", "Carried"), ("blank", "Blank")],
                default="wrong",
                max_length=7,
            ),
        ),
        migrations.AddField(
            model_name="submission",
            name="as_seen",
            field=models.JSONField(blank=True, default=dict),
        ),
        migrations.AddIndex(
            model_name="slip",
            index=models.Index(
                fields=["item", "attempt", "step", "verdict", "earliest", "diagnosis", "enrolment"],
                name="slips_counted",
            ),
        ),
    ]
