"""A qualification as a row of a sheet."""

from collections.abc import Iterable, Sequence
from datetime import date
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from competency.qualifications.importing.columns import COLUMNS, claims_for
from competency.qualifications.models import Qualification, QualificationKind, QualificationVoiding
from competency.qualifications.permissions import RECORDERS
from competency.qualifications.rules import last_day_of
from competency.requirements.signals import cover_changed
from core.dates import DAY, months_on, show_day, today
from core.imports.asking import Asker
from core.imports.lookups import past_day_in
from core.imports.records.reader import Claim, Reader
from core.sheets import Row, Table
from core.sheets.cells import quoted
from core.staff.models import Actor, Person
from core.staff.roles import Role
from core.text import match_key


class QualificationReader(Reader[Qualification]):
    name = "qualifications"
    title = gettext_lazy("Other qualifications")
    roles = RECORDERS
    columns = COLUMNS
    identity = ("kind", "obtained_on")
    telling = ("obtained_on", "last_day")
    action = "qualification.imported"
    of_a_person = (Qualification, QualificationVoiding)
    of_everyone = (QualificationKind,)

    def records(self) -> QuerySet[Qualification]:
        return Qualification.objects.select_related("kind").order_by("obtained_on", "pk")

    def check_authority(self, row: Row, person: Person) -> None:
        """A principal's trainees come from everywhere."""
        if not (person.post and isinstance(self.actor, Person) and self.actor.holds(Role.PRINCIPAL)):
            super().check_authority(row, person)

    def read(
        self, row: Row, person: Person, rows: Sequence[Row], live: Sequence[Qualification]
    ) -> Qualification:
        kind, last_day = self._kind(row), row.date("last_day")
        if last_day and "obtained_on" not in row.layout.positions:
            obtained_on = _counted_back(row, last_day, kind)
        else:
            obtained_on = past_day_in(row, "obtained_on")
        usual = last_day_of(obtained_on, kind.months)
        if last_day and last_day < obtained_on:
            raise row.error("last_day", _("The qualification ends before it was obtained. Check both dates."))
        if last_day and last_day > usual + DAY:
            message = _("%(day)s is later than the usual last day, %(limit)s. Is the year right?")
            self.report.notice(
                row, "last_day", message % {"day": show_day(last_day), "limit": show_day(usual)}
            )
        return Qualification(person=person, kind=kind, obtained_on=obtained_on, last_day=last_day or usual)

    def cells(self, record: Qualification) -> dict[str, Any]:
        return {"kind": str(record.kind), "obtained_on": record.obtained_on, "last_day": record.last_day}

    def stated(self, row: Row) -> Iterable[str]:
        return ["kind", *filter(row.text, self.telling)]

    def claims(self, table: Table, asker: Asker) -> list[Claim]:
        found = [(kind, claim) for kind in self._kinds for claim in claims_for(kind, table)]
        self._by_position = {position: kind for kind, claim in found for position in claim.values()}
        return [claim for _kind, claim in found]

    def announce(self, person_ids: list[int], actor: Actor) -> None:
        cover_changed.send(Qualification, person_ids=person_ids, actor=actor)

    def _kind(self, row: Row) -> QualificationKind:
        positions = row.layout.positions
        if "kind" not in positions:
            return next(self._by_position[positions[key]] for key in self.telling if key in positions)
        if kind := self._by_name.get(match_key(row.text("kind"))):
            return kind
        message = _("“%(value)s” is not a kind that a safety officer has defined. These are: %(kinds)s.")
        kinds = ", ".join(map(str, self._kinds)) or "—"
        raise row.error("kind", message % {"value": quoted(row.text("kind")), "kinds": kinds})

    @cached_property
    def _kinds(self) -> list[QualificationKind]:
        return list(QualificationKind.objects.all())

    @cached_property
    def _by_name(self) -> dict[str, QualificationKind]:
        return {
            key: kind
            for kind in self._kinds
            for name in (kind.name_hi, kind.name)
            if (key := match_key(name))
        }


def _counted_back(row: Row, last_day: date, kind: QualificationKind) -> date:
    """Where a sheet gives only the last day. Offices often write the anniversary itself."""
    obtained_on = months_on(last_day + DAY, -kind.months)
    if obtained_on > today() + DAY:
        message = _("%(day)s is further off than this qualification lasts. Check the year.")
        raise row.error("last_day", message % {"day": show_day(last_day)})
    return min(obtained_on, today())
