from typing import Any

from core.audit import ledger
from core.staff.authority import require_administrator
from core.staff.models import Actor, Policy

SETTINGS = (
    "commissioned_on",
    "case_window_days",
    "evidence_days",
    "rest_between_hours",
    "weekly_work_hours",
    "weekly_rest_hours",
)


@ledger.writing()
def change_policy(*, actor: Actor, **settings: Any) -> Policy:
    require_administrator(actor)
    if unknown := settings.keys() - set(SETTINGS):
        raise TypeError(f"Not a setting: {unknown}")
    policy = Policy.current()
    for name, value in settings.items():
        setattr(policy, name, value)
    return ledger.save(policy, "settings.changed", actor)
