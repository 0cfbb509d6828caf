"""Later entries that name no person, and bind whoever works at a place: working rules, needs and modes."""

from collections.abc import Iterator
from datetime import datetime

from django.apps import apps
from django.db.models import Model
from django.utils.translation import gettext as _

from competency.assurances.models import WorkingRules, WorkingRulesVoiding
from competency.assurances.rules import CADRES
from competency.qualifications.models import Need, NeedEnding
from competency.requirements.models import ModeChange, ModeWithdrawal
from competency.requirements.registry import kind_choices
from core.audit.copies import label_of, rebuilt
from core.audit.models import Entry
from core.dates import day_of, show_day
from core.staff.models import Place
from dfcc_training.portal.inquiry.afterwards import Later
from dfcc_training.portal.inquiry.requirements import Told

_MODELS = (WorkingRules, WorkingRulesVoiding, Need, NeedEnding, ModeChange, ModeWithdrawal)


class LaterOrders:
    """Read once for all the people of an inquiry."""

    def __init__(self, moment: datetime, head: Entry) -> None:
        self._day = day_of(moment)
        later = Entry.objects.filter(
            subject__in=list(map(label_of, _MODELS)), at__gt=moment, number__lte=head.number
        )
        self._records = [(entry, rebuilt(apps.get_model(entry.subject), entry)) for entry in later]

    def binding(self, cadre: str, place: Place | None) -> Iterator[Later]:
        places = {each.pk for each in place.lineage} if place and cadre and self._records else set()
        for entry, record in self._records if places else ():
            if told := self._tell(record, cadre, places):
                parts, reaches_back = told
                yield Later(entry, " · ".join(str(part) for part in parts if part), reaches_back)

    def _tell(self, record: Model, cadre: str, places: set[int]) -> Told | None:
        match record:
            case WorkingRules() if cadre in CADRES and record.station_id in places:
                return self._rules(_("Working rules entered"), record)
            case WorkingRulesVoiding() if cadre in CADRES and record.rules.station_id in places:
                return self._rules(_("Working rules voided"), record.rules, record.reason)
            case Need() if record.cadre == cadre and record.place_id in places:
                return [_("Need signed"), record.kind, record.place], False
            case NeedEnding() if record.need.cadre == cadre and record.need.place_id in places:
                return [_("Need ended"), record.need.kind, record.need.place], False
            case ModeChange() if record.unit_id in places:
                return self._mode(_("Mode changed"), record)
            case ModeWithdrawal() if record.change.unit_id in places:
                return self._mode(_("Change of mode withdrawn"), record.change, record.reason)
        return None

    def _rules(self, what: str, rules: WorkingRules, reason: str = "") -> Told:
        return [
            what,
            rules.station,
            rules.title,
            show_day(rules.in_force_on),
            reason,
        ], rules.in_force_on <= self._day

    def _mode(self, what: str, change: ModeChange, reason: str = "") -> Told:
        """One from today holds from the start of the day."""
        kind = dict(kind_choices()).get(change.kind, change.kind)
        return [
            what,
            kind,
            change.get_mode_display(),
            show_day(change.from_day),
            reason,
        ], change.from_day <= self._day
