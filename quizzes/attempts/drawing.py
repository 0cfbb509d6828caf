"""Choosing the questions, and posing the scenarios, for one paper."""

from dataclasses import asdict, dataclass
from itertools import cycle, islice
from random import Random

from django.utils.translation import gettext as _

from core.dates import today
from core.errors import Refusal
from quizzes.attempts.models import Quiz, QuizPart
from quizzes.bank.content import Content, Key, Type, Words
from quizzes.bank.models import QuestionVersion
from quizzes.rulebook.models import Clause
from quizzes.scenarios import registry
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


def draw(quiz: Quiz, cadre: str | None, chance: Random) -> list[Drawn]:
    """With no cadre, anything may come. An exam is full or refused; practice takes what there is."""
    drawn = _draw(quiz, cadre, chance)
    if cadre and not drawn and not quiz.is_exam:
        # Staff may practise a rule that asks nothing of their own cadre.
        drawn = _draw(quiz, None, chance)
    if not drawn or (quiz.is_exam and len(drawn) < quiz.length):
        raise _too_few(quiz)
    return chance.sample(drawn, len(drawn))


def _draw(quiz: Quiz, cadre: str | None, chance: Random) -> list[Drawn]:
    drawable = QuestionVersion.objects.drawable_on(today(), for_exam=quiz.is_exam)
    rows = drawable.values_list(
        "pk", "cadres", "clause__version__rule", "clause__version__rule__book__in_exams"
    )
    pool = {
        pk: (rule, in_exams)
        for pk, cadres, rule, in_exams in rows
        if not (cadre and cadres) or cadre in cadres
    }
    # Parts that name a rule go first, so that a part for any rule cannot use up their questions.
    parts = sorted(quiz.parts.all(), key=lambda part: part.rule_id is None)
    wanted = any(part.scenarios for part in parts)
    standings = registry.drawable_on(today(), for_exam=quiz.is_exam) if wanted else []
    chosen: list[int] = []
    posed: list[tuple[Standing, Problem]] = []
    for part in parts:
        problems = _pose(part, [each for each in standings if each.scenario.is_for(cadre)], chance)
        fitting = [pk for pk, source in pool.items() if pk not in chosen and _fits(part, *source)]
        # Questions stand in for scenarios that are out of use.
        count = part.questions + part.scenarios - len(problems)
        chosen += chance.sample(fitting, min(count, len(fitting)))
        posed += problems
    questions = [
        Drawn(version.content, version.clause_id, version.safety_critical, version)
        for version in QuestionVersion.objects.filter(pk__in=chosen)
    ]
    return questions + _as_questions(posed)


def _fits(part: QuizPart, rule: int | None, in_exams: bool | None) -> bool:
    return rule == part.rule_id if part.rule_id else not (part.quiz.is_exam and in_exams is False)


def _pose(part: QuizPart, standings: list[Standing], chance: Random) -> list[tuple[Standing, Problem]]:
    """Each scenario has a turn before any has a second."""
    fitting = [
        each for each in standings if _fits(part, each.version.rule_id, each.version.rule.book.in_exams)
    ]
    turns = list(islice(cycle(chance.sample(fitting, len(fitting))), part.scenarios))
    return [
        (each, problem) for each in fitting for problem in each.scenario.samples(turns.count(each), chance)
    ]


def _as_questions(posed: list[tuple[Standing, Problem]]) -> list[Drawn]:
    clauses = Clause.objects.filter(version__in={standing.version.pk for standing, _problem in posed})
    labelled = {(version, label): pk for pk, version, label in clauses.values_list("pk", "version", "label")}
    return [
        Drawn(
            Content(
                Type.SINGLE,
                stem=Words(**asdict(problem.situation)),
                options=tuple(Words(**asdict(each)) for each in (problem.right, *problem.wrong)),
                key=Key(right=(0,)),
                explanation=Words(**asdict(problem.explanation)),
            ),
            # A later text, for which the scenario was confirmed, may number its clauses otherwise.
            labelled.get((standing.version.pk, problem.clause)),
            standing.scenario.safety_critical,
            scenario=standing.scenario.code,
        )
        for standing, problem in posed
    ]


def _too_few(quiz: Quiz) -> Refusal:
    if quiz.is_exam:
        message = _(
            "Too few questions are approved for this exam. Ask an instructor or principal to approve them."
        )
    else:
        message = _("There are too few questions for this quiz. Tell an instructor.")
    return Refusal("too_few_questions", message)
