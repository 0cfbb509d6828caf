"""Loading the rules and questions that come with the product."""

from pathlib import Path
from typing import Any

from core.audit import ledger
from core.staff.authority import require_anywhere
from core.staff.models import Actor, Person
from quizzes.bank import notices
from quizzes.bank.content import Content
from quizzes.bank.models import APPROVERS, Question, QuestionVersion
from quizzes.bank.question_types import TYPES
from quizzes.bank.question_types.files import shipped_words
from quizzes.bank.rewording import same_answer
from quizzes.bank.services.attaching import attach_cited
from quizzes.bank.signals import shipped_loaded
from quizzes.bank.validation import validate
from quizzes.rulebook.models import Clause
from quizzes.rulebook.shipped import files_in, load_books

DATA = Path(__file__).parent / "data"


@ledger.writing()
def load(actor: Actor) -> int:
    """Gives the number of questions added or renewed. One that was edited here is never touched."""
    if isinstance(actor, Person):
        require_anywhere(actor, *APPROVERS)
    load_books()
    wanted = _shipped_versions()
    known = Question.objects.exclude(key="").select_related("current__approval", "stand_in")
    questions = {each.key: each for each in known}
    notices.tell_of_changed_answers(_with_changed_answers(wanted))
    missing = Question.objects.bulk_create(Question(key=key) for key in wanted if key not in questions)
    questions |= {question.key: question for question in missing}
    fresh = {key: version for key, version in wanted.items() if _replaces(version, questions[key].current)}
    for key, version in fresh.items():
        question = version.question = questions[key]
        version.number = question.current.number + 1 if question.current else 1
        question.stand_in = _stand_in(question, version)
    for version in QuestionVersion.objects.bulk_create(fresh.values()):
        version.question.current = version
    Question.objects.bulk_update([questions[key] for key in fresh], ["current", "stand_in"])
    notices.tell_of_rewording(list(fresh.values()))
    attach_cited(actor=actor)
    shipped_loaded.send(sender=None)
    return len(fresh)


def _stand_in(question: Question, shipped: QuestionVersion) -> QuestionVersion | None:
    """What exams asked until now, if the release has only reworded it."""
    asked = question.current if hasattr(question.current, "approval") else question.stand_in
    if asked is None or question.retired_at:
        return None
    return asked if same_answer(asked.content, shipped.content) else None


def _with_changed_answers(wanted: dict[str, QuestionVersion]) -> list[tuple[QuestionVersion, Content]]:
    """Each question's last approved version, where the release has another answer than was last shipped.

    One that was edited here counts too, since it may have kept the old answer.
    """
    versions = QuestionVersion.objects.filter(question__key__in=wanted).select_related("question", "approval")
    in_turn = list(versions.order_by("number"))
    shipped = {each.question.key: each for each in in_turn if each.author_id is None}
    approved = {each.question.key: each for each in in_turn if hasattr(each, "approval")}
    return [
        (version, wanted[key].content)
        for key, version in approved.items()
        if not any(same_answer(each.content, wanted[key].content) for each in (shipped[key], version))
    ]


def _replaces(shipped: QuestionVersion, current: QuestionVersion | None) -> bool:
    return current is None or (current.author_id is None and _substance(current) != _substance(shipped))


def _substance(version: QuestionVersion) -> tuple[object, ...]:
    return version.content, version.clause_id, version.cadres, version.safety_critical


def _shipped_versions() -> dict[str, QuestionVersion]:
    """Unsaved, by their questions' keys. A text that was entered here first may lack a question's clause."""
    named = Clause.objects.values_list("version__rule__reference", "version__slip__number", "label", "pk")
    clauses = {(rule, slip, label): pk for rule, slip, label, pk in named}
    return {
        f"{file['rule']} {entry['key']}": QuestionVersion.holding(
            content_of(entry),
            clause_id=clause,
            cadres=entry.get("cadres", []),
            safety_critical=entry.get("safety_critical", False),
            model_written=True,
        )
        for file in files_in(DATA)
        for entry in file["questions"]
        if (clause := clauses.get((file["rule"], entry.get("slip", file.get("slip")), entry["clause"])))
    }


def content_of(entry: dict[str, Any]) -> Content:
    code, options, key = TYPES[entry["type"]].from_shipped(entry)
    stem, why = shipped_words(entry, entry["why"])
    content = Content(code, stem, options, key, why)
    validate(content)
    return content
