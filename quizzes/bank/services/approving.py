from collections.abc import Iterable

from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.dates import today
from core.errors import Refusal
from core.staff.authority import require_anywhere
from core.staff.models import Person
from quizzes.bank.models import APPROVERS, Approval, Question, QuestionVersion
from quizzes.bank.permissions import check_second_person


@ledger.writing()
def approve(*, actor: Person, versions: Iterable[QuestionVersion]) -> list[Approval]:
    """Approves the very versions that the actor read. Any already approved are passed over."""
    require_anywhere(actor, *APPROVERS)
    ids = {version.pk for version in versions}
    live = QuestionVersion.objects.live_on(today()).filter(pk__in=ids)
    if live.count() < len(ids):
        message = _("A question has changed since you read it. Read the questions again.")
        raise Refusal("question_changed", message)
    waiting = list(live.filter(approval=None).order_by("pk"))
    for version in waiting:
        check_second_person(actor, version)
    Question.objects.filter(current__in=waiting).exclude(stand_in=None).update(stand_in=None)
    approvals = [Approval(version=version, by=actor, at=timezone.now()) for version in waiting]
    return ledger.create_all(approvals, "question.approved", actor)
