"""What a correction would do. It writes nothing."""

from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import NamedTuple

from django.db.models import Q, TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core.audit.hashing import canonical, digest_of
from core.dates import today
from core.errors import Forbidden, Refusal
from core.staff.authority import require_anywhere
from core.staff.models import Person
from quizzes.attempts.models import Answer, Attempt, PrintedPaper, Result
from quizzes.attempts.printed_papers.services import answers_of
from quizzes.attempts.regrading.reliance import Reliance, resting_on
from quizzes.attempts.regrading.versions import Wording, wordings_of
from quizzes.attempts.results.scores import mark, result_of
from quizzes.bank.content import Content, Json
from quizzes.bank.dealing import key_for
from quizzes.bank.models import APPROVERS, QuestionVersion
from quizzes.scenarios import registry


@dataclass(frozen=True)
class Correction:
    """Of a question's version, or of a scenario. With no `content`, it is a voiding."""

    version: QuestionVersion | None = None
    scenario: str = ""
    content: Content | None = None
    # The ids of reworded, earlier or later versions that are to take it too.
    also: frozenset[int] = frozenset()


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
    # Papers that wait for their answers, with their keys as they would be, unsaved.
    printed: list[PrintedPaper] = field(default_factory=list)
    # These are saved too, so that a key that was printed rightly is known to count.
    printed_as_before: list[PrintedPaper] = field(default_factory=list)
    others: list["Other"] = field(default_factory=list)
    # What the bank's next version would hold.
    for_bank: Content | None = None

    @property
    def does_nothing(self) -> bool:
        return not self.answers and not self.printed and self.bank == BankStep.NOTHING

    @cached_property
    def relied_on(self) -> list[Reliance]:
        return resting_on([change.attempt for change in self.changes])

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
        what += sorted(other.version.pk for other in self.others if other.ticked)
        scores = [
            [before.pk, after.score, after.out_of, after.passed] for _paper, before, after in self.marked
        ]
        return digest_of(canonical([what, scores]))


@dataclass(frozen=True)
class Other:
    """A wording that the correction leaves alone unless it is ticked."""

    version: QuestionVersion
    # What ticking it does. Where the key cannot be carried over, it only names the papers.
    effect: Preview
    can_take: bool
    ticked: bool
    is_current: bool
    other_text: bool

    @property
    def content(self) -> Content:
        return self.effect.correction.content or self.version.content

    @property
    def exams(self) -> list[dict[str, object]]:
        return [
            {"attempt": attempt, "before": before, "after": after if self.can_take else None}
            for attempt, before, after in self.effect.marked
        ]


def preview(*, actor: Person, correction: Correction) -> Preview:
    require_anywhere(actor, *APPROVERS)
    if correction.version:
        own, *rest = wordings_of(correction.version, correction.content)
        seen = _of_wording(own, correction)
    else:
        seen, rest = Preview(correction, _scenario_step(correction.scenario)), []
        _try_on_papers(seen, versions=set())
    _add_others(seen, rest)
    _check(actor, seen)
    return seen


def _of_wording(wording: Wording, correction: Correction) -> Preview:
    seen = Preview(correction, _bank_step(wording.in_use, wording.content))
    seen.for_bank = wording.content if seen.bank == BankStep.NEW_VERSION else None
    _try_on_papers(seen, versions={each.pk for each in wording.versions})
    return seen


def _add_others(seen: Preview, wordings: list[Wording]) -> None:
    asked, unknown = seen.correction, set(seen.correction.also)
    for wording in wordings:
        version, ids = wording.version, {each.pk for each in wording.versions}
        can_take = (wording.content is None) == (asked.content is None)
        if can_take:
            unknown -= ids
        effect = _of_wording(wording, Correction(version, content=wording.content))
        if effect.does_nothing:
            continue
        ticked = can_take and bool(ids & asked.also)
        other_text = asked.version is not None and version.clause_id != asked.version.clause_id
        seen.others.append(Other(version, effect, can_take, ticked, wording.current is not None, other_text))
        if ticked:
            seen.answers += effect.answers
            seen.marked += effect.marked
            seen.running += effect.running
            seen.printed += effect.printed
            seen.printed_as_before += effect.printed_as_before
            if wording.current or seen.bank == BankStep.NOTHING:
                seen.bank, seen.for_bank = effect.bank, effect.for_bank
    if unknown:
        message = _("A ticked version cannot take this correction. Tick only those that the preview offers.")
        raise Refusal("cannot_take_correction", message, field="also")


def _bank_step(current: QuestionVersion | None, content: Content | None) -> BankStep:
    if current is None:
        return BankStep.NOTHING
    if content is None:
        return BankStep.NOTHING if current.question.retired_at else BankStep.RETIRE
    return BankStep.NOTHING if current.content == content else BankStep.NEW_VERSION


def _try_on_papers(seen: Preview, *, versions: set[int]) -> None:
    scenario = seen.correction.scenario
    asked = Answer.objects.filter(Q(version__in=versions) if versions else Q(scenario=scenario))
    # Finished practice is evidence of nothing, so it stays as it was marked.
    asked = asked.filter(Q(attempt__sitting__isnull=False) | Q(attempt__finished_at=None))
    rows = set(asked.values_list("pk", flat=True))
    papers = Attempt.objects.filter(pk__in=asked.values("attempt")).for_listing().prefetch_related("answers")
    for attempt in papers.order_by("pk").iterator(200):
        _try_on(attempt, rows, seen)
    for paper in PrintedPaper.objects.waiting().select_related("sitting").iterator(200):
        lines = [
            line
            for line in paper.keys
            if (line["version_id"] in versions if versions else line["scenario"] == scenario)
        ]
        if lines:
            _try_on_printed(paper, lines, seen)


def _try_on_printed(paper: PrintedPaper, lines: list[Json], seen: Preview) -> None:
    """The examiner holds the key as it was printed, so a question whose key proves wrong does not count."""
    content, before = seen.correction.content, [answer.voided for answer in answers_of(paper)]
    for line in lines:
        line["voided"] = content is None or line["key"] != key_for(content, paper.paper[line["position"] - 1])
    if any(line["voided"] != before[line["position"] - 1] for line in lines):
        seen.printed.append(paper)
    else:
        seen.printed_as_before.append(paper)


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
        mark(attempt, answers)
        seen.marked.append(Change(attempt, before, result_of(attempt, answers)))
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
    exams = [attempt for attempt in (*gaining, *seen.running) if attempt.is_exam]
    if actor.pk in [each.person_id for each in exams] + [each.person_id for each in seen.printed]:
        message = _("This could turn an exam of your own into a pass. Ask another instructor to do it.")
        raise Forbidden("own_paper", message)
    if not seen.others:
        check_does_something(seen)


def check_does_something(seen: Preview) -> None:
    if seen.does_nothing:
        raise Refusal(
            "nothing_to_regrade", _("The papers and the bank already stand so. Nothing would change.")
        )
