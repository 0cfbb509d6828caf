"""What a correction would do. It writes nothing."""

from dataclasses import asdict, dataclass, field
from typing import NamedTuple

from django.db.models import Q, TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core.audit.hashing import canonical, digest_of
from core.dates import today
from core.errors import Forbidden, Refusal
from core.staff.authority import require_anywhere
from core.staff.models import Person
from quizzes.attempts import scoring
from quizzes.attempts.models import Answer, Attempt, Result
from quizzes.bank.content import Content
from quizzes.bank.dealing import key_for
from quizzes.bank.models import APPROVERS, QuestionVersion
from quizzes.bank.references import open_clauses
from quizzes.bank.rekeying import read_alike
from quizzes.scenarios import registry


@dataclass(frozen=True)
class Correction:
    """Of a question's version, or of a scenario. With no `content`, it is a voiding."""

    version: QuestionVersion | None = None
    scenario: str = ""
    content: Content | None = None


class BankStep(TextChoices):
    NEW_VERSION = (
        "new_version",
        gettext_lazy("The bank gets a corrected version. Someone else must approve it for exams."),
    )
    RETIRE = "retire", gettext_lazy("It is retired, so no new paper will ask it.")
    NOTHING = "nothing", gettext_lazy("The bank stays as it is.")


class Change(NamedTuple):
    attempt: Attempt
    before: Result
    after: Result

    @property
    def moves_pass(self) -> bool:
        return self.before.passed != self.after.passed

    @property
    def moves_score(self) -> bool:
        before, after = self.before, self.after
        return self.moves_pass or (before.score, before.out_of) != (after.score, after.out_of)


@dataclass
class Preview:
    correction: Correction
    bank: BankStep
    # The rows as they would be, unsaved.
    answers: list[Answer] = field(default_factory=list)
    marked: list[Change] = field(default_factory=list)
    running: list[Attempt] = field(default_factory=list)

    @property
    def changes(self) -> list[Change]:
        """Those whose score moves: passes that fall, then those that rise, then the rest."""
        moved = (change for change in self.marked if change.moves_score)
        return sorted(moved, key=lambda change: (not change.moves_pass, change.after.passed))

    @property
    def falling(self) -> int:
        return sum(change.moves_pass and change.before.passed for change in self.marked)

    @property
    def rising(self) -> int:
        return sum(change.moves_pass and change.after.passed for change in self.marked)

    @property
    def digest(self) -> str:
        """Leaves out running papers, which have no score yet. One that finishes changes it."""
        version, content = self.correction.version, self.correction.content
        what = [version and version.pk, self.correction.scenario, content and asdict(content), self.bank]
        scores = [
            [before.pk, after.score, after.out_of, after.passed] for _paper, before, after in self.marked
        ]
        return digest_of(canonical([what, scores]))


def preview(*, actor: Person, correction: Correction) -> Preview:
    require_anywhere(actor, *APPROVERS)
    if correction.version:
        alike = _alike(correction.version)
        seen = Preview(correction, _bank_step(alike, correction.content))
        asked = Answer.objects.filter(version__in=alike)
    else:
        seen = Preview(correction, _scenario_step(correction.scenario))
        asked = Answer.objects.filter(scenario=correction.scenario)
    # Finished practice is evidence of nothing, so it stays as it was marked.
    asked = asked.filter(Q(attempt__sitting__isnull=False) | Q(attempt__finished_at=None))
    rows = set(asked.values_list("pk", flat=True))
    papers = Attempt.objects.filter(pk__in=asked.values("attempt")).for_listing().prefetch_related("answers")
    for attempt in papers.order_by("pk").iterator(200):
        _try_on(attempt, rows, seen)
    _check(actor, seen)
    return seen


def _alike(version: QuestionVersion) -> list[QuestionVersion]:
    """Its versions that ask the same thing of the same text. After a slip, another key may be right."""
    versions = QuestionVersion.objects.filter(question=version.question_id, clause=version.clause_id)
    return [each for each in versions.select_related("question") if read_alike(each.content, version.content)]


def _bank_step(alike: list[QuestionVersion], content: Content | None) -> BankStep:
    current = next((each for each in alike if each.pk == each.question.current_id), None)
    if current is None:
        return BankStep.NOTHING
    if content is None:
        return BankStep.NOTHING if current.question.retired_at else BankStep.RETIRE
    editable = current.clause_id is None or open_clauses(today()).filter(pk=current.clause_id).exists()
    return BankStep.NEW_VERSION if editable and current.content != content else BankStep.NOTHING


def _scenario_step(code: str) -> BankStep:
    standing = registry.standing_of(code, today())
    if standing is None:
        message = _("There is no such scenario. Choose one from the list.")
        raise Refusal("no_such_scenario", message, field="scenario")
    return BankStep.NOTHING if standing.status == registry.Status.RETIRED else BankStep.RETIRE


def _try_on(attempt: Attempt, rows: set[int], seen: Preview) -> None:
    answers, content = list(attempt.answers.all()), seen.correction.content
    changed = [each for each in answers if each.pk in rows and _correct(each, attempt, content)]
    if not changed:
        return
    seen.answers += changed
    if before := attempt.result:
        scoring.mark(attempt, answers)
        seen.marked.append(Change(attempt, before, scoring.result_of(attempt, answers)))
    else:
        seen.running.append(attempt)


def _correct(answer: Answer, attempt: Attempt, content: Content | None) -> bool:
    """Whether the row's marking changed. A key makes a voided question count again."""
    before = answer.key, answer.voided
    answer.voided = content is None
    if content:
        answer.key = key_for(content, attempt.paper[answer.position - 1])
        answer.explanation = asdict(content.explanation)
    return before != (answer.key, answer.voided)


def _check(actor: Person, seen: Preview) -> None:
    gaining = [change.attempt for change in seen.marked if change.moves_pass and change.after.passed]
    if any(attempt.is_exam and attempt.person_id == actor.pk for attempt in (*gaining, *seen.running)):
        message = _("This could turn an exam of your own into a pass. Ask another instructor to do it.")
        raise Forbidden("own_paper", message)
    if not seen.answers and seen.bank == BankStep.NOTHING:
        raise Refusal(
            "nothing_to_regrade", _("The papers and the bank already stand so. Nothing would change.")
        )
