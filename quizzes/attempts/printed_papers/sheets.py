"""A printed paper, its key, and what was typed in from it, ready for a page."""

from collections.abc import Mapping
from typing import Any

from quizzes.attempts.models import PrintedPaper
from quizzes.attempts.printed_papers import notation
from quizzes.attempts.printed_papers.services import answers_of
from quizzes.bank.content import Json, Response
from quizzes.bank.lettering import letter
from quizzes.bank.marking import is_complete, right_response
from quizzes.bank.question_types import TYPES
from quizzes.bank.showing import Shown


def questions(paper: PrintedPaper) -> list[Json]:
    return [
        question
        | {
            "kind": TYPES[question["type"]],
            "options": [each | {"letter": letter(each["id"])} for each in question["options"]],
        }
        for question in paper.paper
    ]


def pictures(paper: PrintedPaper) -> set[str]:
    parts = [part for each in paper.paper for part in (each, *each["options"], *each["matches"])]
    return {part["picture"] for part in parts if part["picture"]}


def key_lines(paper: PrintedPaper) -> list[dict[str, Any]]:
    return [
        {
            "shown": Shown(question, None),
            "answer": answer,
            "written": notation.write(question, right_response(answer.key)),
        }
        for question, answer in zip(paper.paper, answers_of(paper), strict=True)
    ]


def read_back(paper: PrintedPaper, responses: Mapping[int, Response]) -> list[dict[str, Any]]:
    """It tells nothing of right or wrong."""
    return [
        {
            "number": question["position"],
            "stem": Shown(question, None).stem,
            "written": notation.write(question, response),
            "is_complete": is_complete(question, response),
        }
        for question in paper.paper
        for response in [responses[question["position"]]]
    ]
