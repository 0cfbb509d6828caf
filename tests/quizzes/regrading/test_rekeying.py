from random import Random

import pytest
from django.http import QueryDict

from core.errors import Refusal
from quizzes.attempts.regrading.forms import KeyForm
from quizzes.bank.dealing import deal, key_for
from quizzes.bank.marking import is_right
from quizzes.bank.models import QuestionVersion
from quizzes.bank.rekeying import read_alike, rekeyed
from tests.quizzes.test_marking import MATCHING, MULTIPLE, NUMERIC, ORDERING, SHORT, SINGLE, TRUE_FALSE


def spelled(question, answer):
    """The response of a candidate who picks by reading the words on their own paper."""
    options, matches = ([each["text"] for each in question[part]] for part in ("options", "matches"))
    match question["type"]:
        case "matching":
            return [matches.index(answer["abc".index(option)]) for option in options]
        case "ordering":
            return [answer.index(option) for option in options]
    return sorted(options.index(letter) for letter in answer) if options else answer


@pytest.mark.parametrize(
    ("content", "entered", "was_right", "now_right"),
    [
        (SINGLE, "right=2", "b", "c"),
        (MULTIPLE, "right=0&right=1", "ac", "ab"),
        (TRUE_FALSE, "right=0", "b", "a"),
        (NUMERIC, "value=1200&tolerance=5", "1500", "१२०५"),
        (SHORT, "accepted=Line blocked | लाइन बंद", "line clear", "लाइन बंद"),
        (MATCHING, "item0=1&item1=1&item2=1", "xyx", "yyy"),
        (ORDERING, "item0=1&item1=2&item2=0", "abc", "cab"),
    ],
)
def test_a_corrected_key_follows_each_candidates_own_order(content, entered, was_right, now_right):
    form = KeyForm(QueryDict(f"{entered}&reason=Wrong"), version=QuestionVersion.holding(content))
    assert form.is_valid()
    corrected = form.correction().content
    assert read_alike(content, corrected)
    for seed in range(12):
        question, old = deal(content, Random(seed))
        marks = [
            is_right(question, key, spelled(question, answer))
            for key in (old, key_for(corrected, question))
            for answer in (was_right, now_right)
        ]
        assert marks == [True, False, False, True]


@pytest.mark.parametrize(
    ("content", "right"),
    [
        (SINGLE, [3]),
        (SINGLE, [0, 1]),
        (MATCHING, [0, 1, -1]),
        (ORDERING, [0, 0, 1]),
        (NUMERIC, []),
        (SHORT, []),
    ],
)
def test_a_key_that_cannot_mark_is_refused(content, right):
    with pytest.raises(Refusal):
        rekeyed(content, right=right)
