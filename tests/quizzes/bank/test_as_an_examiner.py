"""Marking and dealing as an examiner would."""

from random import Random

import pytest

from quizzes.bank.content import Content, Key, Words
from quizzes.bank.dealing import deal
from quizzes.bank.marking import is_right
from quizzes.bank.question_types import Type


def marked(key, response, kind=Type.NUMERIC):
    return is_right(*deal(Content(kind, Words("Q"), key=key), None), response)


@pytest.mark.parametrize(
    ("unit", "right", "wrong"),
    [
        (
            "kmph",
            ["km/h", "KMPH", "km per hour", "km/hr", "किमी/घंटा", "कि.मी. प्रति घण्टा"],
            ["km", "m/s", "mph"],
        ),
        ("m", ["meters", "metre", "mtrs.", "मीटर", "मी."], ["km", "mm", "min", "m/s"]),
        ("मिनट", ["minutes", "min"], ["m", "hours"]),
        ("%", ["%", "per cent", "प्रतिशत"], ["!", "m"]),
        ("kg/cm²", ["kg/cm2", "kg per sq. cm"], ["kg"]),
        ("sleepers", ["Sleepers"], ["m"]),
    ],
)
def test_any_usual_spelling_of_the_unit_and_no_other_unit(unit, right, wrong):
    key = Key(value="30", unit=Words(unit))
    assert [each for each in (*right, *wrong) if marked(key, f"30 {each}")] == right


@pytest.mark.parametrize(
    ("accepted", "given", "right"),
    [
        ("झण्डी", "झंडी", True),
        ("गाड़ी", "गाडी", True),
        ("चाँद", "चांद", True),
        ("लक्ष्\u200dमी", "लक्ष्मी", True),
        ("30 kmph", "३० किमी/घंटा", True),
        ("लाल", "लील", False),
        ("1.5", "15", False),
    ],
)
def test_a_short_answer_in_any_spelling(accepted, given, right):
    assert marked(Key(accepted=(Words(accepted),)), given, Type.SHORT) is right


def dealt(last, **key):
    options = tuple(map(Words, ("Red", "Green", "Yellow", last)))
    return deal(Content(Type.SINGLE, Words("Q"), options, Key(right=(3,), **key)), Random(1)).question[
        "options"
    ]


@pytest.mark.parametrize(
    ("last", "letters"),
    [
        *(
            (text, "ABCD")
            for text in ("Both A and B", "All of the above", "None of these", "A & C", "(a) and (b) only")
        ),
        *(
            (text, "ABCD")
            for text in ("उपर्युक्त सभी", "इनमें से कोई नहीं", "A और B दोनों", "Neither a nor b", "All the above.")
        ),
        ("(क) और (ख) दोनों", "कखगघ"),
        ("Both 1 and 2", "1234"),
    ],
)
def test_options_that_name_others_keep_their_order_and_show_letters(last, letters):
    options = dealt(last)
    assert [each["text"] for each in options] == ["Red", "Green", "Yellow", last]
    assert "".join(each["letter"] for each in options) == letters


@pytest.mark.parametrize("last", ["A red flag", "B", "1.5", "Above the rail", "All trains stop"])
def test_other_options_are_shuffled_unless_the_author_says_not(last):
    assert "letter" not in dealt(last)[0]
    assert dealt(last, in_order=True)[3] == {"id": 3, **vars(Words(last)), "letter": "D", "letter_hi": "D"}
