"""Short answers given in exams that match no accepted form. One may be right in other words."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from django.db.models import Max, QuerySet

from quizzes.attempts.models import Answer
from quizzes.bank.models import QuestionVersion
from quizzes.bank.question_types import TYPES
from quizzes.bank.question_types.typed import gist

MOST_LISTED = 30


@dataclass(frozen=True)
class Unmatched:
    text: str
    times: int


def _answers() -> QuerySet[Answer]:
    listed = [code for code, kind in TYPES.items() if kind.lists_unmatched]
    wrong = Answer.objects.filter(version__type__in=listed, mark=0, voided=False, response__isnull=False)
    return wrong.filter(attempt__sitting__isnull=False)


def versions_with_unmatched() -> QuerySet[QuestionVersion]:
    """The most lately answered first."""
    return (
        QuestionVersion.objects.filter(answers__in=_answers())
        .annotate(latest=Max("answers"))
        .order_by("-latest")
    )


def unmatched_in(versions: list[QuestionVersion]) -> dict[int, list[Unmatched]]:
    """For each version, the commonest first. Spellings that marking cannot tell apart count as one."""
    spellings: defaultdict[int, defaultdict[object, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
    given = _answers().filter(version__in=versions).order_by("pk").values_list("version", "response")
    for version, text in given.iterator():
        if text and gist(text)[0] != "":
            spellings[version][gist(text)][text] += 1

    def listed(version: QuestionVersion) -> list[Unmatched]:
        found = [
            Unmatched(each.most_common(1)[0][0], each.total()) for each in spellings[version.pk].values()
        ]
        return sorted(found, key=lambda each: (-each.times, each.text))[:MOST_LISTED]

    return {version.pk: listed(version) for version in versions}
