from contextlib import suppress

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from core.errors import Refusal
from core.text import match_key
from quizzes.bank.content import TRUE_AND_FALSE, Content, Key, Words
from quizzes.bank.formats.reading import Entry
from quizzes.bank.importing.exporting import export
from quizzes.bank.importing.sameness import identity
from quizzes.bank.question_types import Type
from quizzes.bank.wording import neat
from tests.quizzes.files.steps import read
from tests.quizzes.files.test_reading import GIFT

SEEDED = settings(phases=[Phase.generate])
PIECES = [
    *"=+-@,;|\t\n\"'\\{}~#:%<>&[]/ AB2",
    "007",
    "Nil",
    "Total",
    "रुको",
    "stop",
    "->",
    "::",
    "<b>",
    "1.50",
]
texts = st.lists(st.sampled_from(PIECES), min_size=1, max_size=5).map("".join).map(neat).filter(bool)
words = st.builds(Words, texts, st.just("") | texts) | st.builds(Words, text_hi=texts)


@st.composite
def contents(draw):
    kind = draw(st.sampled_from(Type.values))
    apart = (
        lambda each: " ".join((each.text or each.text_hi).split()),
        lambda each: " ".join((each.text_hi or each.text).split()),
    )
    options = tuple(draw(st.lists(words, min_size=2, max_size=7, unique_by=apart)))
    places = st.sampled_from(range(len(options)))
    if kind == Type.NUMERIC:
        value = draw(st.sampled_from(["-5", "0", "1.50", "1,500", "007"]))
        options, key = (), Key(value=value, tolerance="0.5", unit=draw(words))
    elif kind == Type.SHORT:
        typed = words.filter(lambda each: all(match_key(text) for text in (each.text, each.text_hi) if text))
        options, key = (), Key(accepted=tuple(draw(st.lists(typed, min_size=1, max_size=3))))
    elif kind == Type.MATCHING:
        key = Key(matches=tuple(draw(st.lists(words, min_size=len(options), max_size=8))))
    elif kind == Type.TRUE_FALSE:
        options, key = TRUE_AND_FALSE, Key(right=(draw(st.integers(0, 1)),))
    else:
        right = draw(st.sets(places, min_size=1, max_size=1 if kind == Type.SINGLE else 3))
        key = Key() if kind == Type.ORDERING else Key(right=tuple(sorted(right)))
    return Content(kind, draw(words), options, key, draw(words))


entries = st.builds(
    Entry,
    contents(),
    line=st.just(0),
    topic=texts,
    rule=st.sampled_from(["", "SR 93(1)/1(a)"]),
    slip=st.none() | st.integers(0, 9),
    cadres=st.sampled_from([(), ("sm", "mts")]),
    safety_critical=st.booleans(),
    exam_only=st.booleans(),
)


@pytest.mark.slow
@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
@settings(SEEDED, max_examples=12)
@given(written=st.lists(entries, min_size=4, max_size=8))
def test_a_sheet_loses_nothing_on_the_way_back(ending, written):
    reading = read(export(written, ending).data)
    assert (reading.errors, reading.notices) == ([], [])
    assert [vars(entry) | {"line": 0} for entry in reading.entries] == list(map(vars, written))


@pytest.mark.slow
@settings(SEEDED, max_examples=80)
@given(contents())
def test_gift_gives_back_the_same_question_or_says_that_it_cannot(content):
    written = export([Entry(content)], ".gift")
    if content.type == Type.ORDERING:
        assert "left out" in written.losses[0]
    else:
        assert [identity(entry.content) for entry in read(written.data).entries] == [identity(content)]


SAMPLES = [
    GIFT,
    "Red?\nA. Stop\nB. Go\nANSWER: A\n",
    "Type,Question,A,B,Match A,Answer,Tolerance\n,Red?,Stop,Go,,A,\nnumeric,Speed?,,,,15,1\n",
    '<quiz><question type="multichoice"><questiontext format="html"><text>Red?</text></questiontext>'
    '<answer fraction="100"><text>Stop</text></answer><answer><text>Go</text></answer></question></quiz>',
]
damage = st.sampled_from([*PIECES, "9" * 5000, "\0", "²"]).map(str.encode) | st.binary(max_size=4)


@pytest.mark.slow
@settings(SEEDED, max_examples=150)
@given(
    st.sampled_from(SAMPLES), st.lists(st.tuples(st.integers(0, 400), st.integers(0, 6), damage), max_size=5)
)
def test_no_damage_to_a_file_gives_a_traceback(sample, changes):
    data = sample.encode()
    for place, length, put in changes:
        start = place % (len(data) + 1)
        data = data[:start] + put + data[start + length :]
    with suppress(Refusal):
        read(data)


def test_a_word_that_clerks_use_as_a_ditto_mark_is_an_answer_like_any_other():
    written = [
        Entry(
            Content(
                Type.SHORT,
                Words(f"What of {word}?"),
                key=Key(accepted=(Words(word),)),
                explanation=Words(word),
            ),
            line=0,
        )
        for word in ("Stop", "Do", "वही")
    ]
    reading = read(export(written, ".csv").data)
    assert [entry.content.explanation.text for entry in reading.entries] == ["Stop", "Do", "वही"]
