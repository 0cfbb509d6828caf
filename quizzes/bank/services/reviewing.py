"""Keeping a question after its rule has changed, or taking it out of use. Past papers are untouched."""

from collections.abc import Iterable
from dataclasses import replace

from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.dates import today
from core.errors import Refusal
from core.staff.authority import require_anywhere
from core.staff.models import Person
from quizzes.bank.models import APPROVERS, Act, QuestionVersion
from quizzes.bank.permissions import check_current
from quizzes.bank.references import References, Tie
from quizzes.bank.services.writing import Draft, edit, record


@ledger.writing()
def confirm(*, actor: Person, versions: Iterable[QuestionVersion], tie: Tie | None) -> list[QuestionVersion]:
    """Ties each, as it stands, to the new text that the actor read. The new versions need approval."""
    require_anywhere(actor, *APPROVERS)
    versions = [check_current(version) for version in versions]
    waiting = QuestionVersion.objects.awaiting_review_on(today()).filter(pk__in=[v.pk for v in versions])
    if waiting.count() < len(versions):
        raise Refusal("not_awaiting_review", _("Only a question that awaits review can be confirmed."))
    if tie is None or not References(today()).holds(tie):
        message = _("There is no such clause in force. Edit the question to choose one, or retire it.")
        raise Refusal("clause_replaced", message)
    tied = {version: replace(Draft.of(version), **tie._asdict()) for version in versions}
    return [edit(actor=actor, version=each, draft=draft, act=Act.CONFIRMED) for each, draft in tied.items()]


@ledger.writing()
def retire(*, actor: Person, versions: Iterable[QuestionVersion]) -> list[QuestionVersion]:
    return _set_retired(actor, versions, retired=True)


@ledger.writing()
def bring_back(*, actor: Person, versions: Iterable[QuestionVersion]) -> list[QuestionVersion]:
    """One whose rule has changed meanwhile comes back to the review list, and not to papers."""
    return _set_retired(actor, versions, retired=False)


def _set_retired(actor: Person, read: Iterable[QuestionVersion], *, retired: bool) -> list[QuestionVersion]:
    require_anywhere(actor, *APPROVERS)
    versions = [each for each in map(check_current, read) if bool(each.question.retired_at) != retired]
    for version in versions:
        version.question.retired_at = timezone.now() if retired else None
        version.question.stand_in = None
        version.question.save(update_fields=["retired_at", "stand_in"])
    record(versions, Act.RETIRED if retired else Act.BROUGHT_BACK, actor)
    return versions
