from typing import Any

from django import template

from competency.roster.applications.permissions import check_ask
from competency.roster.applications.queries import recent_of
from core.staff.authority import refusal_of
from core.staff.models import Person

register = template.Library()


@register.inclusion_tag("roster/applications/own.html")
def own_applications(user: Person) -> dict[str, Any]:
    return {"user": user, "may_ask": not refusal_of(check_ask, user), "applications": recent_of(user)}
