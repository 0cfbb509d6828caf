"""What a signature would change. Its review page names this first."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.qualifications.models import Need, Qualification, QualificationKind
from competency.qualifications.requirement import QualificationRequirement
from competency.qualifications.rules import Fact, Held, Needed
from competency.qualifications.signals import change_drafted
from competency.requirements.clearance import own_station
from competency.requirements.modes import Modes
from competency.requirements.rules import OnRecord, Work
from competency.requirements.service_record import ServiceRecord
from core.asking import gather
from core.staff import signing
from core.staff.models import Person, Place


@dataclass(frozen=True)
class Supposed:
    """A change to one kind, at a unit's stations or for some people."""

    kind: QualificationKind
    added: Collection[Need | Qualification] = ()
    dropped: Collection[Need | Qualification] = ()
    unit: Place | None = None

    @property
    def holder_ids(self) -> list[int]:
        return [each.person_id for each in (*self.added, *self.dropped) if isinstance(each, Qualification)]

    def records(self, person_ids: Collection[int]) -> dict[int, tuple[ServiceRecord, ServiceRecord]]:
        """Each person's before and after it, of this kind alone."""
        held = Qualification.objects.not_voided().filter(kind=self.kind, person__among=list(person_ids))
        stored: list[Need | Qualification] = [*self.kind.needs.standing(), *held]
        after = [*(each for each in stored if each not in self.dropped), *self.added]
        modes = Modes(person_ids)
        both = (self._records(each, person_ids, modes) for each in (stored, after))
        return dict(zip(person_ids, zip(*both, strict=True), strict=True))

    def _records(
        self, rows: Iterable[Need | Qualification], person_ids: Collection[int], modes: Modes
    ) -> list[ServiceRecord]:
        kind, requirement = self.kind, QualificationRequirement()
        facts: dict[int | None, list[Fact]] = defaultdict(list)
        for row in rows:
            if isinstance(row, Need):
                facts[None].append(Needed(kind.pk, kind.name, kind.name_hi, row.cadre, row.place_id))
            else:
                facts[row.person_id].append(Held(kind.pk, row.obtained_on, row.last_day))
        return [
            ServiceRecord(
                pk, {requirement: [OnRecord(pk, each) for each in (*facts[None], *facts[pk])]}, modes
            )
            for pk in person_ids
        ]


def on_duties(change: Supposed) -> list[str]:
    return gather(change_drafted, QualificationKind, change=change)


def on_staff(change: Supposed, unit: Place) -> list[signing.Fact]:
    """Those whom new needs find lacking now, each in their own post and at their own station."""
    staff = Person.objects.in_service().operating().posted_in(unit).select_related("place").in_bulk()
    now, rows = timezone.now(), list[list[signing.Fact]]
    stopped, warned, others = rows(), rows(), rows()
    for pk, (before, after) in change.records(list(staff)).items():
        work = Work.at(staff[pk].cadre or "", now, own_station(staff[pk]))
        if (gaps := after.unmet(work)) and not before.unmet(work):
            (stopped if gaps[0].stops else warned if gaps[0].warns else others).append(_row(staff[pk]))
    return [
        signing.Fact("stopped_count", _("Staff whom this stops"), len(stopped)),
        signing.Fact("stopped", _("Not cleared"), stopped or None),
        signing.Fact("warned", _("Cleared, with a warning"), warned or None),
        signing.Fact("lacking", _("Without it, but neither stopped nor warned"), others or None),
    ]


def _row(person: Person) -> list[signing.Fact]:
    return [
        signing.Fact("name", _("Name"), person.name),
        signing.Fact("employee_id", _("Employee ID"), person.employee_id),
        signing.Fact("station", _("Station"), person.place.code if person.place else ""),
    ]
