"""A plan's place on the pages of the parts that lie below it."""

from typing import Any

from django import template
from django.db.models import Q

from competency.oversight.models import Action, Assessment
from competency.oversight.plans.queries import listed_for
from competency.oversight.rules import Remedy
from core.staff.models import Person

register = template.Library()


@register.inclusion_tag("oversight/plans/of_assessment.html")
def plan_of_assessment(assessment: Assessment, user: Person) -> dict[str, Any]:
    """What it opened or closed, and what else of the plan was open when it was signed and still is."""
    open_then = Action.objects.open().filter(
        person=assessment.person_id, opened_at__lte=assessment.entered_at
    )
    its = Q(observation__assessment=assessment) | Q(closure__assessment=assessment)
    actions = listed_for(user).filter(its | Q(pk__in=open_then.values("pk")), person=assessment.person_id)
    return {"actions": list(actions), "person_id": assessment.person_id, "user": user}


@register.simple_tag
def practice_is_planned(user: Person, rule_id: int | None) -> bool:
    return Action.objects.open().filter(person=user, remedy=Remedy.PRACTICE, rule=rule_id).exists()
