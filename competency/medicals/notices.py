"""None of these gives a result or a class, since a notice may also go by mail."""

from collections.abc import Sequence

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from competency.medicals.models import RECORDERS, DueDateNote, Medical
from competency.medicals.queries import awaited_notes
from competency.medicals.requirement import MedicalRequirement
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose, deliver, tell
from core.staff.authority import Officers
from core.staff.models import Person


def _is_voided(notices: Sequence[Notice]) -> list[Notice]:
    live = Medical.objects.not_voided().filter(pk__among={each.record_id for each in notices})
    standing = set(live.values_list("pk", flat=True))
    return [each for each in notices if each.record_id not in standing]


def _no_longer_waits(notices: Sequence[Notice]) -> list[Notice]:
    notes = awaited_notes().filter(pk__among={each.record_id for each in notices})
    waiting = set(notes.values_list("pk", flat=True))
    return [each for each in notices if each.record_id not in waiting]


RECORDED = Kind(
    "medical.recorded",
    _("Your medical of %(day)s has been recorded."),
    ends_when=_is_voided,
    outside=_("Your record has a new entry."),
)
VOIDED = Kind(
    "medical.voided",
    _("The record of your medical of %(day)s has been voided."),
    outside=_("An entry on your record has been voided."),
)
VOID_TO_CHECK = Kind(
    "medical.void_to_check",
    _("%(officer)s voided the record of a medical of %(person)s. Please check it."),
    urgent=True,
    outside=_("%(officer)s voided an entry on the record of %(person)s. Please check it."),
)
DUE_DATE_WAITING = Kind(
    "medical.due_date_waiting",
    _("The medical due date of %(person)s was changed to %(day)s. It counts only once an officer signs it."),
    urgent=True,
    ends_when=_no_longer_waits,
    outside=_("A change to the record of %(person)s needs an officer's signature."),
)


def tell_about(medical: Medical, kind: Kind, to: list[Person], **data: object) -> None:
    link = MedicalRequirement().address(medical.person_id)
    tell(kind, to, event=medical.pk, link=link, person=medical.person, day=medical.examined_on, **data)


def tell_of_waiting(notes: QuerySet[DueDateNote]) -> None:
    if not (waiting := list(notes.select_related("person__place__parent__parent"))):
        return
    officers = Officers()
    deliver(
        notice
        for note in waiting
        for notice in compose(
            DUE_DATE_WAITING,
            set(officers.over(note.person.place, *RECORDERS)) - {note.person},
            event=note.pk,
            link=MedicalRequirement().address(note.person_id),
            person=note.person,
            day=note.due_on,
        )
    )
