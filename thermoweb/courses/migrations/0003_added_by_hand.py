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
    ]
