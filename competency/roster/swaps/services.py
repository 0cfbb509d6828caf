"""Two people exchange duties: both, or neither."""

from datetime import date

from django.utils.translation import gettext as _

from competency.roster.duties.permissions import check_swap
from competency.roster.duties.services import duties_of, exchange, reread
from competency.roster.duties.wanted import passed_to, terms_of
from competency.roster.models import Duty, DutyQuerySet, Route
from competency.roster.rules import PERSONAL, State
from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Actor
from core.staff.posts import posts_in


def swap(*, actor: Actor, duty: Duty, other: Duty, route: Route = Route.SERVER) -> list[Duty]:
    """Gives the two new duties: `duty` as worked by the other person, then `other`."""
    with ledger.writing():
        duty, other = reread(duty), reread(other)
        for each in (duty, other):
            check_swap(actor, each)
        if duty.person == other.person or terms_of(duty) == terms_of(other):
            raise Refusal("nothing_to_swap", _("Choose a different duty of another person."), field="other")
        wanted = [passed_to(other.person, duty), passed_to(duty.person, other)]
        outcomes = exchange(actor, [duty, other], wanted, route)
    for outcome in outcomes:
        if verdict := outcome.verdict:
            message = _("%(person)s cannot take %(duty)s. %(why)s Nothing was swapped.")
            facts = {"person": outcome.wanted.person, "duty": outcome.duty, "why": verdict.why}
            raise Refusal(str(verdict.reason), message % facts, field="person")
    return duties_of(outcomes)


def partners(duty: Duty, day: date) -> DutyQuerySet:
    """What others of the same cadre have at the station on that day."""
    posts = posts_in(duty.cadre or duty.person.cadre)
    return (
        Duty.objects.not_ended()
        .filter(station=duty.station, day=day, state=State.ACTIVE, person__post__in=posts)
        .exclude(person=duty.person)
        .exclude(kind__in=PERSONAL)
        .exclude(kind=duty.kind, post=duty.post, starts_at=duty.starts_at, ends_at=duty.ends_at)
        .select_related("person")
    )
