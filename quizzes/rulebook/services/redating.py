"""Putting right a published slip's dates. The mistaken ones stay on record."""

from datetime import date

from django.utils.translation import gettext as _

from core.audit import ledger
from core.audit.models import fields_in
from core.errors import Refusal
from core.notices.broadcast import tell_all
from core.staff.models import Person
from core.text import tidy
from quizzes.rulebook.circulation import readers
from quizzes.rulebook.models import LONGEST_REASON, Slip
from quizzes.rulebook.notices import REDATED
from quizzes.rulebook.permissions import check_new_dates, check_redate
from quizzes.rulebook.services.publishing import record


@ledger.writing()
def redate(*, actor: Person, slip: Slip, issued_on: date, in_force_on: date, reason: str) -> Slip:
    """Harmless to repeat."""
    slip, reason = Slip.objects.get(pk=slip.pk), tidy(reason)
    check_redate(actor, slip)
    if (issued_on, in_force_on) == (slip.issued_on, slip.in_force_on):
        return slip
    if not 0 < len(reason) <= LONGEST_REASON:
        message = _("Give the reason, within %(limit)s characters.") % {"limit": LONGEST_REASON}
        raise Refusal("reason_needed", message, field="reason")
    check_new_dates(slip, issued_on, in_force_on)
    was = {"issued_on": slip.issued_on, "in_force_on": slip.in_force_on}
    slip.issued_on, slip.in_force_on = issued_on, in_force_on
    slip.save()
    slip.versions.update(in_force_from=in_force_on)
    dates = {"issued_on": issued_on, "in_force_on": in_force_on}
    act = record("slip.redated", actor, slip, {"dates": dates, "was": was, "reason": reason})
    if in_force_on != was["in_force_on"]:
        days = {"day": in_force_on, "was": was["in_force_on"]}
        tell_all(REDATED, readers(), event=act.pk, link=slip.get_absolute_url(), number=slip.number, **days)
    return slip


def redatings(slip: Slip) -> list[dict[str, object]]:
    """Oldest first: who corrected the dates, when and why, and what they were."""
    acts = [(act, fields_in(act.content)) for act in slip.acts.select_related("by").order_by("pk")]
    return [
        {"act": act, "reason": said["reason"]}
        | {name: date.fromisoformat(day) for name, day in said["was"].items()}
        for act, said in acts
        if "dates" in said
    ]
