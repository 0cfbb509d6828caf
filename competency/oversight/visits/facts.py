"""How a visit reads in a statement."""

from collections.abc import Sequence
from datetime import date

from django.utils.translation import gettext as _

from competency.assurances.facts import of_station
from competency.certificates.facts import holder_facts
from competency.oversight.models import Counselling
from core.staff.models import Place
from core.staff.signing import Fact


def of_visit(station: Place, visited_on: date, lines: Sequence[Counselling]) -> list[Fact]:
    rows = [
        [
            *holder_facts(line.person),
            Fact("references", _("Topics"), line.topics),
            *([Fact("note", _("Note"), line.note)] if any(each.note for each in lines) else []),
        ]
        for line in lines
    ]
    return [
        *of_station(station),
        Fact("visited_on", _("Date of the visit"), visited_on),
        Fact("counselled", _("Counselled"), rows or None),
    ]
