"""Choosing the questions, and posing the scenarios, for one paper."""

from dataclasses import dataclass
from random import Random, SystemRandom

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from core.compiled import compiled
from core.dates import today
from core.errors import Refusal
from core.staff.models import Person
from quizzes.attempts.models import Quiz, QuizPart
from quizzes.attempts.papers.prepared import pool_on
from quizzes.attempts.papers.question_pool import share_missing
from quizzes.bank.content import Content, Json, Key, Words
from quizzes.bank.dealing import Dealt, deal
from quizzes.bank.models import QuestionVersion
from quizzes.bank.question_types import Type
from quizzes.rulebook.models import Clause
from quizzes.scenarios.diagrams.drawing import Diagram
from quizzes.scenarios.registry import Standing
from quizzes.scenarios.scenario import Problem


@dataclass(frozen=True)
class Drawn:
    """One place on a paper, from either a question or a scenario."""

    content: Content
    clause_id: int | None
    safety_critical: bool
    version: QuestionVersion | None = None
    scenario: str = ""
    diagram: Diagram | None = None

    def dealt(self, chance: Random) -> Dealt:
        question, key = deal(self.content, chance)
        return Dealt(question | {"diagram": self.diagram} if self.diagram else question, key)


def draw(quiz: Quiz, cadre: str | None, chance: Random) -> list[Drawn]:
    """With no cadre, anything may come. An exam is full or refused; practice takes what there is."""
    if quiz.withdrawn_at:
        raise Refusal("quiz_withdrawn", _("This test has been withdrawn. Choose another."))
    # Read once, so that an edit at this moment cannot give a paper of two minds.
    parts = list(quiz.parts.all())
    drawn = _draw(quiz, parts, cadre, chance)
    if cadre and not drawn and not quiz.is_exam:
        # Staff may practise a rule that asks nothing of their own cadre.
        drawn = _draw(quiz, parts, None, chance)
    if not drawn or (quiz.is_exam and len(drawn) < sum(part.questions + part.scenarios for part in parts)):
        raise _too_few(quiz)
    return chance.sample(drawn, len(drawn))


def _draw(quiz: Quiz, parts: list[QuizPart], cadre: str | None, chance: Random) -> list[Drawn]:
    picks = pool_on(today()).for_mode(exam=quiz.is_exam).pick(parts, cadre, chance)
    if share_missing(picks) and not any(pick.missing for pick in picks):
        message = _("Too few approved questions are for exams only. Tell an instructor or principal.")
        raise Refusal("too_few_questions", message)
    questions = [
        Drawn(version.content, version.clause_id, version.safety_critical, version)
        for version in _versions([pk for pick in picks for pk in pick.questions])
    ]
    posed = [
        (standing, problem)
        for pick in picks
        for standing in {each.scenario.code: each for each in pick.scenarios}.values()
        for problem in standing.scenario.samples(pick.scenarios.count(standing), chance)
    ]
    return questions + as_questions(posed)


@compiled
def _versions(pks: list[int]) -> QuerySet[QuestionVersion]:
    return QuestionVersion.objects.filter(pk__among=pks)


@compiled
def _clauses_of(versions: list[int]) -> QuerySet[Clause, tuple[int, int, str]]:
    return Clause.objects.filter(version__among=versions).order_by().values_list("pk", "version", "label")


def as_questions(posed: list[tuple[Standing, Problem]]) -> list[Drawn]:
    clauses = _clauses_of([standing.version.pk for standing, _problem in posed]) if posed else []
    labelled = {(version, label): pk for pk, version, label in clauses}
    return [
        Drawn(
            Content(
                Type.SINGLE,
                stem=Words(**vars(problem.situation)),
                options=tuple(Words(**vars(each)) for each in (problem.right, *problem.wrong)),
                key=Key(right=(0,)),
                explanation=Words(**vars(problem.explanation)),
            ),
            # A later text, for which the scenario was confirmed, may number its clauses otherwise.
            labelled.get((standing.version.pk, problem.clause)),
            standing.scenario.safety_critical,
            scenario=standing.scenario.code,
            diagram=problem.diagram,
        )
        for standing, problem in posed
    ]


def _too_few(quiz: Quiz) -> Refusal:
    if quiz.is_exam:
        message = _(
            "Too few questions are approved for this exam. Ask an instructor or principal to approve them."
        )
    else:
        message = _("There are too few questions for this test. Tell an instructor.")
    return Refusal("too_few_questions", message)


def deal_paper(quiz: Quiz, person: Person) -> tuple[list[Json], list[Json]]:
    """The person's own draw: what they are shown, and apart from it the fields of each `Answer`."""
    chance, paper, keys = SystemRandom(), [], []
    for position, source in enumerate(draw(quiz, quiz.cadre or person.cadre, chance), 1):
        question, key = source.dealt(chance)
        paper.append({"position": position, **question})
        keys.append(
            {
                "position": position,
                "version_id": source.version and source.version.pk,
                "scenario": source.scenario,
                "clause_id": source.clause_id,
                "safety_critical": source.safety_critical,
                "key": key,
                "explanation": {**vars(source.content.explanation)},
            }
        )
    return paper, keys
