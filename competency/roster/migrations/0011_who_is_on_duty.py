from typing import Any

from django.db import migrations
from django.db.models import F


def fill(apps: Any, _editor: Any) -> None:
    """These columns are not in the ledger's copies, so nothing that it holds changes."""
    sign_ons, handovers = (apps.get_model("roster", name).objects for name in ("SignOn", "Handover"))
    handovers.update(stands_for=F("sign_on"))
    sign_ons.update(stands_for=F("duty"))
    sign_ons.filter(pk__in=handovers.values("sign_on")).update(is_open=False)


class Migration(migrations.Migration):
    dependencies = [("roster", "0010_paper_and_voids")]

    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
