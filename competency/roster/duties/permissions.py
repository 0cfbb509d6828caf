"""What may still be done to a duty. Time that has been worked stays on the record."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from competency.refreshers.models import Booking, Resit
from competency.roster.models import Absence, Duty
from competency.roster.rules import PERSONAL, Kind, is_day_off, is_training_day
from competency.roster.stations import permissions
from core.dates import this_minute
from core.errors import Refusal
from core.staff.models import Actor


def check_alter(actor: Actor, duty: Duty) -> None:
    permissions.check_change(actor, duty)
    _check_not_on_course(duty)
    _check_not_away(duty)
    if hasattr(duty, "sign_on"):
        message = _("%(person)s has signed on for this duty, so it cannot be changed. It ends at handover.")
        raise Refusal("signed_on", message % {"person": duty.person})


def check_cancel(actor: Actor, duty: Duty) -> None:
    check_alter(actor, duty)
    check_worked_time(duty, kept_by=[])


def check_swap(actor: Actor, duty: Duty) -> None:
    check_cancel(actor, duty)
    if duty.kind in (Kind.LEAVE, Kind.TRAINING):
        raise Refusal("not_swappable", _("Leave and training are a person's own, and cannot be swapped."))
    if duty.kind in PERSONAL:
        message = _("“%(kind)s” is a person's own, and cannot be swapped.")
        raise Refusal("not_swappable", message % {"kind": duty.get_kind_display()})


def check_worked_time(duty: Duty, *, kept_by: Sequence[Duty]) -> None:
    """A duty being worked gives way only to one that holds what has been worked of it."""
    if _being_worked(duty) and not any(_carries_on(duty, new) for new in kept_by):
        message = _(
            "%(person)s is already working %(duty)s, and time worked cannot be erased. "
            "Keep its start and change its end instead."
        )
        raise Refusal("under_way", message % {"person": duty.person, "duty": duty})


def _check_not_on_course(duty: Duty) -> None:
    """Training that a booking put on the roster comes off only with the booking."""
    seats = Booking.objects.filter(person=duty.person_id).upcoming()
    if is_training_day(duty) and (
        seat := seats.filter(course__first_day__lte=duty.day, course__last_day__gte=duty.day).first()
    ):
        message = _("%(person)s is on the course of %(dates)s. The TI must withdraw that first.")
        raise Refusal("on_course", message % {"person": duty.person, "dates": seat.course.dates})
    if is_training_day(duty) and Resit.objects.pending().filter(booking__person=duty.person_id, day=duty.day):
        message = _("%(person)s has a resit that day. The institute must move or cancel it first.")
        raise Refusal("on_course", message % {"person": duty.person})


def _check_not_away(duty: Duty) -> None:
    """A day of an absence comes off only with the absence, so that the two always agree."""
    if duty.kind in PERSONAL and is_day_off(duty):
        absence = Absence.objects.filter(person=duty.person_id).during(duty.day, duty.day).first()
        if absence and absence.roster_kind == duty.kind:
            message = _(
                "This day is part of “%(absence)s”. Shorten or cancel that, from the page of %(person)s."
            )
            raise Refusal("on_absence", message % {"person": duty.person, "absence": absence})


def _being_worked(duty: Duty) -> bool:
    never_began = duty.blocked_at is not None and duty.blocked_at <= duty.starts_at
    return duty.under_way and duty.kind in (Kind.OPERATING, Kind.OFFICE) and not never_began


def _carries_on(old: Duty, new: Duty) -> bool:
    same_work = (new.person_id, new.station_id, new.post) == (old.person_id, old.station_id, old.post)
    return (
        same_work and new.kind == old.kind and new.starts_at <= old.starts_at and new.ends_at >= this_minute()
    )
