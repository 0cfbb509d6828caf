"""Questions that were loaded before the rule that they cite."""

from django.db.models import Q

from core.audit import ledger
from core.dates import today
from core.staff.models import Actor
from quizzes.bank.citations import Citations
from quizzes.bank.models import Act, Question, QuestionVersion
from quizzes.bank.references import Tie
from quizzes.bank.services.writing import make_current


@ledger.writing()
def attach_cited(*, actor: Actor) -> list[QuestionVersion]:
    """Each gets a new version, to be approved against the rule. An approved one stays in exams till then."""
    unattached = QuestionVersion.objects.current().filter(~Q(question__cited=""), clause=None)
    waiting = list(unattached.select_related("question", "approval").order_by("pk"))
    if not waiting:
        return []
    book = Citations(today())
    attached = [_tied(each, tie) for each in waiting if (tie := book.nearest(each.question.cited))]
    Question.objects.bulk_update([each.question for each in attached], ["stand_in"], batch_size=500)
    return make_current(attached, Act.ATTACHED, actor)


def _tied(version: QuestionVersion, tie: Tie) -> QuestionVersion:
    question = version.question
    question.stand_in = version if hasattr(version, "approval") and not question.retired_at else None
    # The author stays, and so still may not approve it.
    kept = {
        name: getattr(version, name) for name in ("cadres", "safety_critical", "author_id", "model_written")
    }
    return QuestionVersion.holding(
        version.content, question=question, number=version.number + 1, **tie._asdict(), **kept
    )
