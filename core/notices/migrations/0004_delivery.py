from typing import Any

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


def settle_checks(apps: Any, schema_editor: Any) -> None:
    """A restore migrates in one transaction, and PostgreSQL alters no table that has checks outstanding."""
    schema_editor.connection.check_constraints(["notices_notice"])


class Migration(migrations.Migration):
    dependencies = [("notices", "0003_refused_address")]

    operations = [
        migrations.RunPython(settle_checks, migrations.RunPython.noop),
        migrations.CreateModel(
            name="Delivery",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "notice",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="deliveries",
                        to="notices.notice",
                    ),
                ),
                ("channel", models.CharField(max_length=20)),
                ("due_at", models.DateTimeField(blank=True, null=True)),
                ("failures", models.PositiveSmallIntegerField(default=0)),
                ("sent_at", models.DateTimeField(blank=True, null=True)),
                ("refused_address", models.TextField(blank=True, default="")),
            ],
            options={
                "verbose_name_plural": "deliveries",
                "indexes": [
                    models.Index(
                        condition=models.Q(("due_at__isnull", False)),
                        fields=["channel", "due_at"],
                        name="waiting_deliveries",
                    ),
                    models.Index(
                        condition=models.Q(("refused_address", ""), _negated=True),
                        fields=["channel"],
                        name="refused_deliveries",
                    ),
                ],
                "constraints": [models.UniqueConstraint(fields=("notice", "channel"), name="delivered_once")],
            },
        ),
        migrations.AddField(model_name="notice", name="ended_at", field=models.DateTimeField(blank=True, null=True)),
        migrations.AddField(
            model_name="notice",
            name="about",
            field=models.ForeignKey(
                blank=True,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
    ]
