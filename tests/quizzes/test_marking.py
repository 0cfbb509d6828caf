from dataclasses import replace
from random import Random

import pytest

from core.errors import Refusal
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.dealing import deal
from quizzes.bank.marking import clean, is_right
from quizzes.bank.validation import validate

A, B, C = OPTIONS = Words("a"), Words("b"), Words("c")
X, Y = Words("x"), Words("y")
STEM = Words("?")
SINGLE = Content("single", STEM, OPTIONS, Key(right=(1,)))
MULTIPLE = Content("multiple", STEM, OPTIONS, Key(right=(0, 2)))
TRUE_FALSE = Content("true_false", STEM, (A, B), Key(right=(1,)))
NUMERIC = Content("numeric", STEM, key=Key(value="1500", tolerance="0.1", unit=Words("m", "मीटर")))
SHORT = Content("short", STEM, key=Key(accepted=(Words("Line clear", "लाइन क्लियर"), Words("1.5"))))
MATCHING = Content("matching", STEM, OPTIONS, Key(matches=(X, Y, X)))
ORDERING = Content("ordering", STEM, OPTIONS)


@pytest.mark.parametrize(
    ("content", "right", "wrong"),
    [
        (SINGLE, [[1]], [[0], []]),
        (MULTIPLE, [[0, 2], [2, 0]], [[0], [0, 1, 2]]),
        (TRUE_FALSE, [[1]], [[0]]),
        (
            NUMERIC,
            ["1500", "१५००", "1,500 m", "1500.1", "1499.9 मीटर"],
            ["1500.11", "1500 km", "15,00", "m", "."],
        ),
        (SHORT, [" LINE-clear ", "लाइन क्लियर", "१.५"], ["line", "15", "?"]),
        (MATCHING, [[0, 1, 0]], [[0, 1, 1], [0, 1, None]]),
        (ORDERING, [[0, 1, 2]], [[1, 0, 2], [0, 0, 0]]),
    ],
)
def test_each_type_is_marked(content, right, wrong):
    validate(content)
    question, key = deal(content, None)
    marks = [is_right(question, key, clean(question, response)) for response in right + wrong]
    assert marks == [True] * len(right) + [False] * len(wrong)


@pytest.mark.parametrize("seed", range(8))
def test_the_key_follows_the_shuffle(seed):
    question, key = deal(MULTIPLE, Random(seed))
    assert {question["options"][each]["text"] for each in key["right"]} == {"a", "c"}
    question, key = deal(ORDERING, Random(seed))
    assert [each["text"] for each in question["options"]] == ["abc"[place] for place in key["right"]]
    question, key = deal(MATCHING, Random(seed))
    pairs = zip(question["options"], key["right"], strict=True)
    assert {item["text"] + question["matches"][match]["text"] for item, match in pairs} == {"ax", "by", "cx"}


def test_the_public_part_does_not_depend_on_the_key():
    other = replace(SINGLE, key=Key(right=(2,)), explanation=Words("because"))
    assert deal(SINGLE, Random(1)).question == deal(other, Random(1)).question


@pytest.mark.parametrize(
    ("content", "response"),
    [(SINGLE, [0, 1]), (SINGLE, [3]), (SINGLE, [None]), (SINGLE, "1"), (NUMERIC, [0]), (ORDERING, [0, 1])],
)
def test_a_response_that_the_paper_cannot_give_is_refused(content, response):
    with pytest.raises(Refusal):
        clean(deal(content, None).question, response)


@pytest.mark.parametrize(
    "content",
    [
        replace(SINGLE, stem=Words(" ")),
        replace(SINGLE, options=(A, A)),
        replace(SINGLE, key=Key(right=(0, 1))),
        replace(MULTIPLE, key=Key(right=(3,))),
        replace(NUMERIC, key=Key(value="many")),
        replace(SHORT, key=Key()),
        replace(MATCHING, key=Key(matches=(X,))),
    ],
)
def test_a_question_that_cannot_be_marked_is_refused(content):
    with pytest.raises(Refusal):
        validate(content)
