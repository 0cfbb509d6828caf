from collections.abc import Iterator, Sequence

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from competency.extensions.notices import turn_is_over
from competency.reminders.endings import ending_within, outlook_of, with_arrangements
from competency.reminders.rules import STAGES, Advice, Outlook
from core.dates import day_of, show, today
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.sms_texts import Sms, named
from core.staff.roles import Role


def _outlook_has_changed(notices: Sequence[Notice]) -> Iterator[Notice]:
    """The last day has moved or passed, a nearer reminder is due, or other things are arranged."""
    ending = ending_within(max(STAGES)).filter(person__among={each.record_id for each in notices})
    endings = {each.pk: each for each in with_arrangements(ending)}
    for notice in notices:
        could_open = notice.data["advice"] in (Advice.BOOK_OR_EXTEND, Advice.BOOKED_LATE_OR_EXTEND)
        found = endings.get(notice.record_id)
        if not (found and _holds(notice, outlook_of(found, case_can_open=could_open))):
            yield notice


def _holds(notice: Notice, outlook: Outlook) -> bool:
    if show(outlook.last_day) != notice.data["day"]:
        return False
    advice = outlook.advice(day_of(notice.created_at))
    if notice.code == NOTHING_ARRANGED.code:
        return advice not in (Advice.BOOKED, Advice.RESULTS_DUE, Advice.CASE_OPEN)
    days_left = (outlook.last_day - today()).days
    if any(days_left <= stage < notice.numbers[-1] for stage in STAGES):
        return False
    return advice == notice.data["advice"] and (
        advice == Advice.CASE_OPEN or show(outlook.course_begins) == notice.data["course_begins"]
    )


OWN_ENDING = Kind(
    "reminder.own_ending",
    _("Your certificate is valid up to %(day)s. %(advice)s"),
    {"advice": Advice.choices},
    ends_when=_outlook_has_changed,
    sms=Sms("ending", named("day"), Q(event__endswith=f" {min(STAGES)}")),
)
STAFF_ENDING = Kind(
    "reminder.staff_ending",
    _("The certificate of %(person)s is valid up to %(day)s. %(advice)s"),
    {"advice": Advice.choices},
    ends_when=_outlook_has_changed,
)
NOTHING_ARRANGED = Kind(
    "reminder.nothing_arranged",
    _("The certificate of %(person)s ends on %(day)s, with no course booked in time and no extension case."),
    ends_when=_outlook_has_changed,
)
CASE_WAITING = Kind(
    "reminder.case_waiting",
    _("The extension case of %(person)s has waited since %(day)s for your signature as %(role)s."),
    {"role": Role.choices},
    ends_when=turn_is_over,
)
