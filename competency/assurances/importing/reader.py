"""An assurance as a row of a sheet. It is taken as it is, with no count of learning days."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from competency.assurances.importing.columns import COLUMNS, SIGNED_ON_IN_FULL
from competency.assurances.models import Assurance, AssuranceVoiding, WorkingRules, WorkingRulesVoiding
from competency.requirements.signals import cover_changed
from core.imports.asking import Asker
from core.imports.lookups import Stations, past_day_in
from core.imports.records.reader import Claim, Reader
from core.sheets import Row, Table
from core.sheets.spare_columns import holds_dates, spare_columns
from core.staff.models import Actor, Person, Place
from core.staff.roles import Role


class AssuranceReader(Reader[Assurance]):
    name = "assurances"
    title = gettext_lazy("SWR assurances")
    # A file needs no learning days, and only the TI may excuse those.
    roles = (Role.TI,)
    columns = COLUMNS
    identity = ("station", "signed_on")
    telling = ("signed_on",)
    action = "assurance.imported"
    of_a_person = (Assurance, AssuranceVoiding)
    of_everyone = (WorkingRules, WorkingRulesVoiding)

    def records(self) -> QuerySet[Assurance]:
        return Assurance.objects.select_related("station").order_by("signed_on", "pk")

    def check_authority(self, row: Row, person: Person) -> None:
        """It goes by the station, since relief staff sign away from their own."""
        if not self.has_authority_over(self._station(row).pk):
            raise row.error("station", _("This station is outside the places for which you may sign."))

    def read(self, row: Row, person: Person, rows: Sequence[Row], live: Sequence[Assurance]) -> Assurance:
        station, day = self._station(row), past_day_in(row, "signed_on")
        rules = next((each for each in self._rules[station.pk] if each.in_force_on <= day), None)
        return Assurance(person=person, station=station, signed_on=day, rules=rules)

    def cells(self, record: Assurance) -> dict[str, Any]:
        return {"station": record.station.code, "signed_on": record.signed_on}

    def claims(self, table: Table, asker: Asker) -> list[Claim]:
        dated = (at for at, _key in spare_columns(table, [SIGNED_ON_IN_FULL]) if holds_dates(table, at))
        return [{"signed_on": at, "station": table.rows[0].layout.positions["station"]} for at in dated]

    def announce(self, person_ids: list[int], actor: Actor) -> None:
        cover_changed.send(Assurance, person_ids=person_ids, actor=actor)

    def _station(self, row: Row) -> Place:
        if station := self._stations.find(row):
            return station
        raise row.error("station", _("The station is empty. Write the one whose rules were signed for."))

    @cached_property
    def _stations(self) -> Stations:
        return Stations()

    @cached_property
    def _rules(self) -> defaultdict[int, list[WorkingRules]]:
        """Each station's, the latest first."""
        found = defaultdict(list)
        for each in WorkingRules.objects.not_voided():
            found[each.station_id].append(each)
        return found
