from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.errors import Refusal
from core.notices.services import compose, deliver
from core.staff.models import Person
from core.text import tidy
from quizzes.attempts.models import Answer, Cause, PrintedPaper, Regrade
from quizzes.attempts.models.result import LONGEST_REASON
from quizzes.attempts.regrading import notices
from quizzes.attempts.regrading.preview import BankStep, Correction, Preview, check_does_something, preview
from quizzes.attempts.results.services import remark_all
from quizzes.bank import services as bank
from quizzes.bank.models import QuestionVersion
from quizzes.scenarios import services as scenarios


@ledger.writing()
def regrade(*, actor: Person, correction: Correction, reason: str, previewed: str) -> Regrade:
    """`previewed` is the digest of the preview that the actor read. If it is outdated, nothing is done."""
    seen, reason = preview(actor=actor, correction=correction), tidy(reason)
    if not 0 < len(reason) <= LONGEST_REASON:
        message = _("Give the reason, within %(limit)s characters.") % {"limit": LONGEST_REASON}
        raise Refusal("reason_needed", message, field="reason")
    if previewed != seen.digest:
        message = _("Something has changed since that preview, so nothing was regraded. Read the new one.")
        raise Refusal("preview_outdated", message)
    check_does_something(seen)
    record = Regrade(
        version=correction.version,
        scenario=correction.scenario,
        voided=correction.content is None,
        corrected=_mend_bank(actor, seen),
        by=actor,
        at=timezone.now(),
        reason=reason,
    )
    ledger.save(record, "exam.regraded", actor)
    for other in seen.others:
        if other.ticked:
            also = Regrade(version=other.version, voided=record.voided, by=actor, at=record.at, reason=reason)
            ledger.save(also, "exam.regraded", actor)
    PrintedPaper.objects.bulk_update([*seen.printed, *seen.printed_as_before], ["keys"], batch_size=50)
    Answer.objects.bulk_update(seen.answers, ["key", "explanation", "voided"], batch_size=200)
    exams = [change.attempt for change in seen.marked]
    remark_all(exams, actor=actor, cause=Cause.REGRADE, reason=reason, regrade=record)
    _tell_candidates(record, seen)
    return record


def _mend_bank(actor: Person, seen: Preview) -> QuestionVersion | None:
    version, content = seen.correction.version, seen.for_bank
    if seen.bank == BankStep.NOTHING:
        return None
    if version is None:
        scenarios.review(actor=actor, code=seen.correction.scenario, keep=False)
        return None
    current = QuestionVersion.objects.current().get(question=version.question_id)
    if content is None:
        bank.retire(actor=actor, versions=[current])
        return None
    return bank.rekey(actor=actor, version=current, content=content)


def _tell_candidates(record: Regrade, seen: Preview) -> None:
    deliver(
        notice
        for attempt, before, after in seen.changes
        for notice in compose(
            notices.for_candidate(before.passed, after.passed),
            [attempt.person],
            event=f"{record.pk}/{attempt.pk}",
            link=attempt.get_absolute_url(),
            day=attempt.day,
            before=before.percent,
            after=after.percent,
        )
    )
