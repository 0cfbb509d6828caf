"""One notice for each person and act. Its kind is its first sentence, and others may follow as `also`."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from django.db.models import Exists, OuterRef
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from competency.roster import rules
from competency.roster.models import Duty
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.sms_texts import Sms


def _ids(notice: Notice, name: str) -> list[int]:
    return [int(pk) for pk in notice.data.get(name, "").split()]


def _is_overtaken(notices: Sequence[Notice]) -> Iterator[Notice]:
    """Its days are over, a duty that it gave is gone, one that it took is back, or it has been confirmed."""
    same = {name: OuterRef(name) for name in ("person", "station", "kind", "starts_at", "ends_at")}
    ids = [pk for notice in notices for name in ("made", "gone") for pk in _ids(notice, name)]
    standing = Duty.objects.filter(state__in=[rules.State.ACTIVE, rules.State.BLOCKED], **same)
    duties = Duty.objects.filter(pk__among=ids).annotate(held=Exists(standing))
    rows = list(duties.values_list("pk", "held", "confirmation")) if ids else []
    held = {pk for pk, is_held, _confirmation in rows if is_held}
    confirmed = {pk for pk, _held, confirmation in rows if confirmation}
    for notice in notices:
        made = _ids(notice, "made")
        if (
            datetime.fromisoformat(notice.data["until"]) <= timezone.now()
            or not held.issuperset(made)
            or not held.isdisjoint(_ids(notice, "gone"))
            or (notice.code == GIVEN.code and not notice.data["also"] and confirmed.intersection(made))
        ):
            yield notice


GIVEN = Kind(
    "duty.relief_given",
    _("You are to work as reliever at %(given_at)s: %(given)s. Please confirm."),
    urgent=True,
    ends_when=_is_overtaken,  # The days begin with the first of them.
    sms=Sms("relief", lambda data: (data["given_at"], data["given"].split()[0].rstrip(","))),
)
TAKEN = Kind(
    "duty.relief_taken",
    _("You are no longer needed as reliever at %(taken_at)s: %(taken)s."),
    urgent=True,
    ends_when=_is_overtaken,
)
SWAPPED = Kind(
    "duty.swapped",
    _("Your duty is swapped with that of %(partner)s: %(swapped)s."),
    urgent=True,
    ends_when=_is_overtaken,
)
REST_LOST = Kind(
    "duty.rest_lost",
    _("You have duty in place of your rest: %(rest)s."),
    urgent=True,
    ends_when=_is_overtaken,
)
LEAVE_OFF = Kind(
    "duty.leave_off",
    _("Your leave is taken off the roster: %(leave_off)s."),
    urgent=True,
    ends_when=_is_overtaken,
)
AWAY = Kind(
    "duty.away",
    _("%(what)s is entered on your roster: %(away)s."),
    {"what": rules.Kind.choices},
    ends_when=_is_overtaken,
    outside=_("Your roster has a new entry: %(away)s."),
)
_CHANGED = _("Your duties have changed: %(changed)s.")
CHANGED = Kind("duty.changed", _CHANGED, ends_when=_is_overtaken)
# The morning's digest would come too late.
CHANGED_SOON = Kind("duty.changed_soon", _CHANGED, urgent=True, ends_when=_is_overtaken)
LENT = Kind(
    "duty.lent", _("%(person)s is lent to %(given_at)s as reliever: %(given)s."), ends_when=_is_overtaken
)
NOT_LENT = Kind(
    "duty.not_lent", _("%(person)s is no longer lent to %(taken_at)s: %(taken)s."), ends_when=_is_overtaken
)
