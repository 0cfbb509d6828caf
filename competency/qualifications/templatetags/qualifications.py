from typing import Any

from django import template

from competency.qualifications.models import QualificationKind
from competency.qualifications.queries import needs_seen_by
from core.staff.models import Person
from core.staff.roles import Role

register = template.Library()


@register.inclusion_tag("qualifications/kinds.html")
def qualification_kinds(user: Person) -> dict[str, Any]:
    """For the page of requirements, whose app lies below this one."""
    needs = list(needs_seen_by(user).filter(ending=None))
    kinds = [
        (kind, list(dict.fromkeys(need.get_cadre_display() for need in needs if need.kind_id == kind.pk)))
        for kind in QualificationKind.objects.all()
    ]
    return {"kinds": kinds, "defines": user.holds(Role.SAFETY)}
