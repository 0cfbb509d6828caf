"""Staff who are back, or soon will be, from an absence long enough to call for a special medical."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from competency.roster.cautions.long_absence import special_medicals
from competency.roster.stations.permissions import WRITERS
from core.dates import DAY, show_day, today
from core.staff.models import Person
from dfcc_training.portal.home.needs.need import Action, Need, Rank, Urgency
from dfcc_training.portal.home.reader import Reader
from dfcc_training.portal.staff_list.medicals import arranged_for

# Time to arrange it before the first duty.
_AHEAD = 7 * DAY


def special_medical(reader: Reader) -> Iterator[Need]:
    user = reader.user
    if not user.holds(*WRITERS):
        return
    staff = Person.objects.operating().filter(place__within=user.place_ids(*WRITERS)).exclude(pk=user.pk)
    if not (due := special_medicals(staff.order_by(), today() + _AHEAD)):
        return
    arranged = arranged_for(list(due), user)
    for pk, returns in due.items():
        action, last = arranged[pk].action, returns[-1]
        yield Need(
            rank=Rank(Urgency.DUE, returns[0].back_on),
            tone="warn",
            headline=_("Special medical due"),
            detail=_("Back on %(day)s after %(days)s days away")
            % {"day": show_day(last.back_on), "days": last.days_away},
            action=Action(action.label, action.address),
            person_id=pk,
        )
