"""Giving and ending authority."""

from datetime import date

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.audit.models import Entry
from core.dates import LATEST_DAY, today
from core.errors import Forbidden, Refusal
from core.staff.administrators import one_must_remain
from core.staff.authority import require_administrator
from core.staff.models import Actor, Appointment, Person, Place
from core.staff.models.appointment import Tenure
from core.staff.roles import GUARDED_ROLES, HELD_AT, SIGNING_ROLES, Role
from core.staff.services.revoking import revoke_self_made_tokens
from core.staff.signals import appointed

ENDED_BY_TRANSFER = "appointment.ended_by_transfer"


@ledger.writing()
def appoint(
    *,
    actor: Actor,
    person: Person,
    role: str,
    place: Place | None = None,
    first_day: date | None = None,
    last_day: date | None = None,
) -> Appointment:
    _check_keeper_of(actor, person)
    appointment = Appointment(
        person=person, role=role, place=place, first_day=first_day or today(), last_day=last_day
    )
    _check_terms(appointment)
    _check_other_appointments(appointment)
    ledger.save(appointment, "appointment.made", actor)
    if role in GUARDED_ROLES and not person.second_factors.filter(ended_at=None).exists():
        revoke_self_made_tokens(actor=actor, person=person)
    appointed.send(Appointment, appointment=appointment)
    return appointment


@ledger.writing()
def end_appointment(*, actor: Actor, appointment: Appointment, last_day: date | None = None) -> Appointment:
    """Ends it on a last day, or with none at once. The past stays as it was."""
    appointment = Appointment.objects.get(pk=appointment.pk)
    _check_keeper_of(actor, appointment.person)
    if appointment.tenure == Tenure.ENDED:
        # Whoever transfers someone and then ends the appointment has got what they asked for.
        if _entries_of(appointment).filter(action=ENDED_BY_TRANSFER).exists():
            return appointment
        raise Refusal("already_ended", _("This role has already ended."))
    if last_day is None:
        appointment.ended_at = timezone.now()
    elif max(today(), appointment.first_day) <= last_day <= (appointment.last_day or LATEST_DAY):
        appointment.last_day = last_day
    else:
        message = _(
            "Give a day on which the role is held, and not in the past. To lengthen it, give the role again."
        )
        raise Refusal("bad_last_day", message, field="last_day")
    with one_must_remain():
        return ledger.save(appointment, "appointment.ended", actor)


def _entries_of(appointment: Appointment) -> QuerySet[Entry]:
    return Entry.objects.filter(subject=Appointment._meta.label_lower, subject_id=appointment.pk)


def _check_keeper_of(actor: Actor, person: Person) -> None:
    require_administrator(actor)
    if actor == person:
        raise Forbidden("own_appointment", _("Another administrator must change your own roles."))


def _check_terms(appointment: Appointment) -> None:
    kinds = HELD_AT[appointment.role]
    if (appointment.place and appointment.place.kind) not in kinds:
        where = " / ".join(str(kind.label) if kind else _("whole railway") for kind in kinds)
        names = {"role": appointment.get_role_display(), "where": where}
        raise Refusal("wrong_place", _("The place for %(role)s must be: %(where)s.") % names, field="place")
    if appointment.last_day and appointment.last_day < max(appointment.first_day, today()):
        message = _("The last day cannot be in the past, or before the first day.")
        raise Refusal("bad_last_day", message, field="last_day")
    if Person.objects.get(pk=appointment.person_id).has_left:
        raise Refusal("left_service", _("This person has left service."), field="person")


def _check_other_appointments(new: Appointment) -> None:
    overlapping = new.person.appointments.not_ended().filter(
        Q(last_day__isnull=True) | Q(last_day__gte=new.first_day), first_day__lte=new.last_day or LATEST_DAY
    )
    if overlapping.filter(role=new.role, place=new.place).exists():
        raise Refusal("already_appointed", _("They already hold this role on some of those days."))
    roles = {new.role, *overlapping.values_list("role", flat=True)}
    if Role.ADMIN in roles and roles & set(SIGNING_ROLES):
        message = _("An administrator signs nothing, so cannot also hold a signing role.")
        raise Refusal("administrator_signs_nothing", message, field="role")
