from typing import Any

from django.utils.translation import gettext as _

from core.audit import ledger
from core.errors import Refusal
from core.staff.authority import require_administrator
from core.staff.models import Actor, Policy
from core.staff.posts import Cadre
from core.staff.signals import policy_changed

SETTINGS = (
    "commissioned_on",
    "case_window_days",
    "evidence_days",
    "rest_between_hours",
    "weekly_work_hours",
    "weekly_rest_hours",
    "medical_first_age",
    "medical_first_years",
    "medical_second_age",
    "medical_second_years",
    "medical_last_years",
    "special_medical_days",
    "medical_classes",
    "assurance_absence_days",
    "visit_months_d",
    "visit_months_c",
    "visit_months",
    "grading_months",
)
# The highest first. A cadre that `medical_classes` does not name needs the usual one.
MEDICAL_CLASSES = ("A-1", "A-2", "A-3", "B-1", "B-2", "C-1", "C-2")
USUAL_MEDICAL_CLASS = "A-2"


@ledger.writing()
def change_policy(*, actor: Actor, **settings: Any) -> Policy:
    require_administrator(actor)
    if unknown := settings.keys() - set(SETTINGS):
        raise TypeError(f"Not a setting: {unknown}")
    policy = Policy.current()
    if "medical_classes" in settings:
        settings["medical_classes"] = _unusual(settings["medical_classes"])
    changed = {name for name, value in settings.items() if value != getattr(policy, name)}
    for name, value in settings.items():
        setattr(policy, name, value)
    _check_periods(policy)
    ledger.save(policy, "settings.changed", actor)
    policy_changed.send(Policy, changed=changed, actor=actor)
    return policy


def _unusual(classes: dict[str, str]) -> dict[str, str]:
    if not (classes.keys() <= set(Cadre.values) and set(classes.values()) <= set(MEDICAL_CLASSES)):
        message = _("Give a class (%(classes)s) for a cadre (%(cadres)s).")
        known = {"classes": ", ".join(MEDICAL_CLASSES), "cadres": ", ".join(Cadre.values)}
        raise Refusal("unknown_class", message % known, field="medical_classes")
    return {str(cadre): str(each) for cadre, each in classes.items() if each != USUAL_MEDICAL_CLASS}


def _check_periods(policy: Policy) -> None:
    if policy.medical_second_age <= policy.medical_first_age:
        message = _("The second age must be above the first.")
        raise Refusal("ages_out_of_order", message, field="medical_second_age")
    message = _("The years between medicals cannot grow with age.")
    if policy.medical_second_years > policy.medical_first_years:
        raise Refusal("periods_out_of_order", message, field="medical_second_years")
    if policy.medical_last_years > policy.medical_second_years:
        raise Refusal("periods_out_of_order", message, field="medical_last_years")
    message = _("A lower grade cannot be visited less often than a higher one.")
    if policy.visit_months_d > policy.visit_months_c:
        raise Refusal("periods_out_of_order", message, field="visit_months_d")
    if policy.visit_months_c > policy.visit_months:
        raise Refusal("periods_out_of_order", message, field="visit_months_c")
