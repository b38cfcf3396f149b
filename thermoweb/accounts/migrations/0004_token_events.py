from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0003_site_events"),
    ]

    operations = [
        migrations.AlterField(
            model_name="siteevent",
            name="kind",
            field=models.CharField(
                choices=[
                    ("granted", "Allowed to create courses"),
                    ("revoked", "Stopped from creating courses"),
                    ("link", "Link for a new password"),
                    ("course_deleted", "Course deleted"),
                    ("token_made", "API token made"),
                    ("token_revoked", "API token revoked"),
                ],
                max_length=16,
            ),
        ),
    ]
