from django.utils.translation import gettext as _

from competency.certificates.permissions import check_not_own, check_serving
from competency.refreshers.courses.permissions import ORGANISERS
from competency.refreshers.marks.sheet import resit_score, signed_row
from competency.refreshers.models import Booking, KindPaper, Resit, SecondFailure
from competency.refreshers.results.permissions import check_late_pass
from core.dates import show_day, today
from core.errors import Refusal
from core.staff.authority import require
from core.staff.models import Appointment, Person
from core.staff.roles import Role


def check_book(actor: Person, booking: Booking) -> KindPaper:
    require(actor, *ORGANISERS, over=booking.course.institute)
    check_not_own(actor, booking.person)
    check_serving(booking.person)
    if not (hasattr(booking, "result") and (paper := signed_row(booking).paper_to_resit)):
        message = _(
            "One resit is allowed, to a trainee with enough attendance who passed every paper but one."
        )
        raise Refusal("no_resit", message)
    check_late_pass(booking)
    for resit in booking.resits.pending():
        _check_not_failed(resit)
    return paper


def check_cancel(actor: Person, resit: Resit) -> None:
    require(actor, *ORGANISERS, over=resit.booking.course.institute)
    _check_open(resit)
    _check_not_failed(resit)


def check_sign(actor: Person, resit: Resit) -> Appointment:
    authority = require(actor, Role.PRINCIPAL, over=resit.booking.course.institute)
    check_not_own(actor, resit.booking.person)
    _check_open(resit)
    if today() < resit.day:
        raise Refusal("resit_not_held", _("The resit is on %(day)s.") % {"day": show_day(resit.day)})
    return authority


def _check_open(resit: Resit) -> None:
    if resit.cancelled or hasattr(resit, "result"):
        raise Refusal("resit_ended", _("This resit is already signed or cancelled."))


def _check_not_failed(resit: Resit) -> None:
    """Or a resit could be sat again and again, with no failure on record."""
    if resit_score(resit).failed:
        message = _("%(person)s has sat and failed the resit. The principal signs its result.")
        raise Refusal("failure_stands", message % {"person": resit.booking.person})


def check_decide(actor: Person, failure: SecondFailure) -> None:
    require(actor, Role.SAFETY, over=failure.booking.person.place)
    check_not_own(actor, failure.booking.person)
    if not SecondFailure.objects.standing().filter(pk=failure.pk).exists():
        raise Refusal(
            "failure_undone", _("One of the two failures no longer stands, so there is nothing to decide.")
        )
