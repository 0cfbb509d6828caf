"""When each person's medical is due, and what one reader may know of a person's medicals."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.db.models import Case, Exists, F, OuterRef, Q, QuerySet, Subquery, When

from competency.medicals import permissions
from competency.medicals.models import DueDateNote, Medical
from competency.medicals.requirement import MedicalRequirement
from competency.requirements.clearance import DUE_DAYS
from competency.requirements.models import ModeChange
from competency.requirements.rules import Mode
from core.dates import today
from core.staff.models import Person, Place
from core.staff.models.reach import in_service, operating


def _live() -> QuerySet[Medical]:
    return Medical.objects.not_voided().filter(person=OuterRef("pk"))


def with_due_date(rows: QuerySet[Any], path: str = "") -> QuerySet[Any]:
    """Adds `medical_due` to people, or to rows that share a person's key and reach them by `path`."""
    newest = Subquery(_live().values("next_due")[:1])
    due = Case(When(Exists(_live()), then=newest), default=F(f"{path}medical_due_on"))
    dated: QuerySet[Any] = rows.annotate(medical_due=due)
    return dated


def falling_due(rows: QuerySet[Any], path: str = "", days: int = DUE_DAYS) -> QuerySet[Any]:
    """The overdue too, but nobody who leaves first, or whose unit has medicals off."""
    stays_on = Q(**{f"{path}left_on": None}) | Q(**{f"{path}left_on__gt": F("medical_due")})
    soon = with_due_date(rows, path).filter(medical_due__lte=today() + timedelta(days=days))
    applied = ~Q(**{f"{path}place__in": places_in(Mode.OFF)})
    return soon.filter(stays_on, applied, in_service(path), operating(path))


def places_in(mode: Mode) -> QuerySet[Place, Any]:
    """Those of the units that have medicals in this mode today, by a change of their own."""
    begun = ModeChange.objects.standing().filter(kind=MedicalRequirement.code, from_day__lte=today())
    last = begun.filter(unit=OuterRef("unit")).order_by("-from_day", "-id").values("pk")[:1]
    return _places_of(begun.filter(mode=mode, pk=Subquery(last)).values("unit"))


def _places_of(units: QuerySet[ModeChange, Any]) -> QuerySet[Place, Any]:
    within = Q(pk__in=units) | Q(parent__in=units) | Q(parent__parent__in=units)
    return Place.objects.filter(within).values("pk")


def unsigned_notes() -> QuerySet[DueDateNote]:
    """The changed due dates that still count, and that no officer has signed."""
    later = DueDateNote.objects.filter(person=OuterRef("person"), pk__gt=OuterRef("pk"))
    examined = Medical.objects.not_voided().filter(person=OuterRef("person"))
    notes = DueDateNote.objects.filter(trusted=False, due_on=F("person__medical_due_on"))
    return notes.filter(~Exists(later), ~Exists(examined), in_service("person__"), operating("person__"))


def awaited_notes() -> QuerySet[DueDateNote]:
    """Those that stop someone until they are signed, now or from a day that is already ordered."""
    ordered = ModeChange.objects.standing().filter(kind=MedicalRequirement.code, mode=Mode.STOP)
    coming = _places_of(ordered.filter(from_day__gt=today()).values("unit"))
    return unsigned_notes().filter(Q(person__place__in=places_in(Mode.STOP)) | Q(person__place__in=coming))


@dataclass(frozen=True)
class MedicalFile:
    """It holds nothing that its reader may not know."""

    due_on: date | None
    # None where none is recorded, or the reader is not told.
    spectacles: bool | None
    # The newest first, voided ones too.
    medicals: list[Medical]


def files_of(people: list[Person], reader: Person) -> dict[int, MedicalFile]:
    """For people whose records the reader may read."""
    theirs: dict[int, list[Medical]] = {person.pk: [] for person in people}
    found = Medical.objects.filter(person__among=list(theirs))
    for medical in found.select_related("signature", "voiding__signature"):
        theirs[medical.person_id].append(medical)
    return {person.pk: _file(person, theirs[person.pk], reader) for person in people}


def file_of(person: Person, reader: Person) -> MedicalFile:
    return files_of([person], reader)[person.pk]


def _file(person: Person, medicals: list[Medical], reader: Person) -> MedicalFile:
    newest = next((each for each in medicals if not hasattr(each, "voiding")), None)
    return MedicalFile(
        due_on=newest.next_due if newest else person.medical_due_on,
        spectacles=newest.spectacles if newest and permissions.sees_spectacles(reader, person) else None,
        medicals=medicals if permissions.sees_result(reader, person) else [],
    )
