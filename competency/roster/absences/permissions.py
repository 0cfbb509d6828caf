"""Whoever keeps the roster of a person's station enters their absences."""

from datetime import date

from django.utils.translation import gettext as _

from competency.certificates.permissions import check_serving
from competency.refreshers.models import Booking
from competency.roster.models import Absence, AbsenceKind, SignOn
from competency.roster.rules import State
from competency.roster.stations.permissions import check_keeper
from core.dates import DAY, show_day, today
from core.errors import Refusal
from core.staff.models import Actor, Person, Place
from core.staff.roles import PlaceKind

MOST_DAYS = 366


def check_enter(actor: Actor, person: Person) -> Place:
    if not person.place or person.place.kind != PlaceKind.STATION:
        raise Refusal("no_station", _("%(person)s is not posted at a station.") % {"person": person})
    check_keeper(actor, person.place)
    check_serving(person)
    return person.place


def check_change(actor: Actor, absence: Absence) -> Place:
    station = check_enter(actor, absence.person)
    if absence.cancelled:
        raise Refusal("absence_cancelled", _("This absence is already cancelled."))
    return station


def check_cancel(actor: Actor, absence: Absence) -> None:
    check_change(actor, absence)
    if absence.is_over and _was_on_roster(absence, absence.first_day):
        raise Refusal("absence_over", _("This absence is over, and past days are never rewritten."))


def _was_on_roster(absence: Absence, since: date) -> bool:
    """Days that were entered after they had passed never were, so a mistake in them can be put right."""
    days = since, min(absence.last_day, today() - DAY)
    return absence.person.duties.filter(
        kind=absence.roster_kind, state=State.ACTIVE, day__range=days
    ).exists()


def check_days(person: Person, first_day: date, last_day: date, kind: str = AbsenceKind.LEAVE) -> None:
    """May the person be away on these days? Sickness is often reported when it is over."""
    if last_day < first_day:
        raise Refusal("ends_before_start", _("The last day cannot be before the first."), field="last_day")
    if last_day < today() and kind != AbsenceKind.SICK:
        raise Refusal("past_day", _("Give today or a later day."), field="last_day")
    if (last_day - first_day).days >= MOST_DAYS:
        message = _("Enter at most %(most)s days at a time.") % {"most": MOST_DAYS}
        raise Refusal("too_long", message, field="last_day")
    if person.left_on and last_day > person.left_on:
        message = _("The last day of service of %(person)s is %(day)s.")
        raise Refusal(
            "left_service", message % {"person": person, "day": show_day(person.left_on)}, field="last_day"
        )
    if other := person.absences.during(first_day, last_day).first():
        message = _("%(person)s is already away on these days: %(absence)s. Change that, or give other days.")
        raise Refusal("already_away", message % {"person": person, "absence": other}, field="first_day")
    if first_day < today():
        _check_not_worked(person, first_day, last_day)
    seats = Booking.objects.filter(person=person).upcoming().select_related("course")
    if seat := seats.filter(course__first_day__lte=last_day, course__last_day__gte=first_day).first():
        message = _("%(person)s is on the course of %(dates)s. The TI must withdraw that first.")
        raise Refusal(
            "on_course", message % {"person": person, "dates": seat.course.dates}, field="first_day"
        )


def _check_not_worked(person: Person, first_day: date, last_day: date) -> None:
    """They may have fallen sick at work on the first day."""
    days = first_day + DAY, min(last_day, today() - DAY)
    worked = SignOn.objects.filter(person=person, duty__day__range=days).order_by("-at")
    if day := worked.values_list("duty__day", flat=True).first():
        message = _("%(person)s signed on for duty on %(day)s. Check the days.")
        raise Refusal("signed_on", message % {"person": person, "day": show_day(day)}, field="first_day")


def check_extend(absence: Absence, last_day: date) -> None:
    if last_day <= absence.last_day:
        message = _("Give a day after %(day)s.") % {"day": show_day(absence.last_day)}
        raise Refusal("not_longer", message, field="last_day")
    check_days(absence.person, absence.last_day + DAY, last_day, absence.kind)


def check_shorten(absence: Absence, last_day: date) -> None:
    if last_day >= absence.last_day:
        message = _("Give a day before %(day)s.") % {"day": show_day(absence.last_day)}
        raise Refusal("not_shorter", message, field="last_day")
    if last_day < absence.first_day:
        message = _("That is before its first day. Cancel the absence instead.")
        raise Refusal("ends_before_start", message, field="last_day")
    if _was_on_roster(absence, last_day + DAY):
        message = _("Past days are never rewritten. Give yesterday or a later day.")
        raise Refusal("past_day", message, field="last_day")
