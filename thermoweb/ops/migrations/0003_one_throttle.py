from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [
        ("ops", "0002_login_tries"),
    ]

    operations = [
        migrations.DeleteModel(
            name="LoginTry",
        ),
    ]
