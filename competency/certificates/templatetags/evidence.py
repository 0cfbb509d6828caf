from typing import Any

from django import template

from competency.certificates import practicals
from competency.certificates.facts import signed_percent
from core.staff.models import Signature
from quizzes.attempts.models import Attempt

register = template.Library()


@register.inclusion_tag("certificates/signed_exam.html")
def signed_exam(exam: Attempt, signature: Signature | None) -> dict[str, Any]:
    """An exam with the score that the signer saw, which a regrade does not change."""
    return {"exam": exam, "percent": signed_percent(signature, exam.pk)}


@register.simple_tag
def practicals_behind(signature: Signature | None, employee_id: str = "") -> list[practicals.Practical]:
    return practicals.behind([signature], employee_id)
