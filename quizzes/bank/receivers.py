from collections.abc import Sequence

from core.audit import acts
from core.audit.ledger import System
from quizzes.bank.services.attaching import attach_cited
from quizzes.rulebook.models import BookAct


def attach_waiting_questions(steps: Sequence[acts.Step]) -> None:
    """Whatever adds to the published book enters the ledger, so no way of adding a rule can miss this."""
    if done := [step.record for step in steps if isinstance(step.record, BookAct)]:
        attach_cited(actor=done[-1].by or System.COMMAND_LINE)


acts.watch(attach_waiting_questions, BookAct)
