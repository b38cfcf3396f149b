from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [
        ("teaching", "0001_initial"),
    ]

    operations = [
        migrations.DeleteModel(
            name="JoinTry",
        ),
    ]
