"""The quizzes that come with the product. One that is already there keeps its terms."""

from pathlib import Path
from typing import Any

from quizzes.attempts.models import Quiz
from quizzes.rulebook.earlier_wording import reword
from quizzes.rulebook.models import Rule
from quizzes.rulebook.shipped import files_in

DATA = Path(__file__).parent / "data"
COMPETENCY_EXAM = "competency-exam"


def load_quizzes(**_: Any) -> None:
    for entry in (entry for file in files_in(DATA) for entry in file):
        parts = entry.pop("parts")
        quiz, created = Quiz.objects.get_or_create(key=entry["key"], defaults=entry)
        reword(quiz, {name: entry[name] for name in ("title", "title_hi")})
        if created:
            for part in parts:
                rule = Rule.objects.get(reference=part.pop("rule")) if "rule" in part else None
                quiz.parts.create(rule=rule, **part)
