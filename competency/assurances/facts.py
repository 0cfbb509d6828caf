"""How each record reads in a statement. `auditing` holds the records against the same facts."""

from django.utils.translation import gettext as _

from competency.assurances.models import Assurance, Issue, ShortLearning, WorkingRules
from core.staff.models import Place
from core.staff.signing import Fact


def of_station(station: Place) -> list[Fact]:
    return [Fact("station_name", _("Station"), station.name), Fact("station", _("Code"), station.code)]


def of_record(record: WorkingRules | Assurance | ShortLearning) -> list[Fact]:
    match record:
        case WorkingRules():
            return [
                Fact("issue", _("Kind"), Issue.AMENDMENT if record.is_amendment else Issue.EDITION),
                Fact("number", _("Number"), record.number),
                Fact("in_force_on", _("In force from"), record.in_force_on),
                Fact("summary", _("What has changed"), record.summary),
                Fact("learning_days", _("Learning days"), record.learning_days),
                Fact("pdf", _("File"), record.pdf),
            ]
        case Assurance():
            return [Fact("signed_on", _("Date of signature"), record.signed_on)]
    return [Fact("why_fewer", _("Reason for fewer learning days"), record.reason)]
