"""What pages say about the server itself."""

from typing import Any

from django import template
from django.utils import timezone

from competency.roster.models import SweepRun
from core.audit.installation import entry_ahead_of_clock
from core.dates import show_moment
from core.staff.models import Person
from core.staff.roles import Role
from dfcc_training.health import sweep_state
from dfcc_training.logs.context import request_id

register = template.Library()


@register.simple_tag
def request_reference() -> str:
    return request_id.get()


@register.inclusion_tag("parts/late_sweep.html")
def late_sweep_banner(user: object) -> dict[str, Any]:
    # The menu has already fetched the appointments, so plain staff cost no statement.
    if not isinstance(user, Person) or not user.appointments_now:
        return {}
    finished_at = SweepRun.last_finished_at()
    return {"late": sweep_state(finished_at) != "ok", "when": finished_at and show_moment(finished_at)}


@register.inclusion_tag("parts/slow_clock.html")
def slow_clock_banner(user: object) -> dict[str, Any]:
    if not isinstance(user, Person) or not _looks_after_the_server(user):
        return {}
    ahead = entry_ahead_of_clock()
    return {"now": show_moment(timezone.now()), "when": ahead and show_moment(ahead)}


def _looks_after_the_server(person: Person) -> bool:
    if person.appointments_now or person.post:
        return person.holds(Role.ADMIN)
    # A clock that is far behind also lies before the appointment, which is then not in force.
    return person.appointments.not_ended().filter(role=Role.ADMIN).exists()
