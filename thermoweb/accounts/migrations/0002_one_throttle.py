from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Try",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=16)),
                ("subject", models.CharField(blank=True, max_length=64)),
                ("source", models.CharField(blank=True, max_length=80)),
                ("expires_at", models.DateTimeField()),
            ],
            options={
                "indexes": [
                    models.Index(
                        fields=["kind", "subject", "source", "expires_at"],
                        name="accounts_tr_kind_2cb569_idx",
                    ),
                    models.Index(
                        fields=["kind", "source", "expires_at"], name="accounts_tr_kind_5e46fc_idx"
                    ),
                ],
            },
        ),
    ]
