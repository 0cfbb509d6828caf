from typing import Any

from django.dispatch import receiver

from core.staff.models import Actor
from quizzes.bank.services.attaching import attach_cited
from quizzes.rulebook.signals import rules_added


@receiver(rules_added)
def attach_waiting_questions(actor: Actor, **_: Any) -> None:
    attach_cited(actor=actor)
