import pytest

from competency.refreshers.marks import pasting, rules
from competency.refreshers.marks.rules import Presence, Score
from competency.refreshers.models import KindPaper
from core.errors import Refusal
from core.staff.models import Person


@pytest.mark.parametrize(
    ("presence", "marks", "outcome", "resit"),
    [
        (Presence(8, 10, 80), ["60", "60"], "passed", None),
        (Presence(8, 10, 80), ["60", "59.99"], "failed", 1),
        (Presence(8, 10, 80), ["0", "59"], "failed", None),
        (Presence(8, 10, 80), ["AB", "60"], "absent", 0),
        (Presence(8, 10, 80), ["AB", "10"], "failed", None),
        (Presence(8, 10, 80), ["60", ""], None, 1),
        (Presence(79, 99, 80), ["90", "90"], "absent", None),
        (Presence(1, 10, 80), ["", ""], "absent", None),
        (Presence(1, 10, 80), ["10", "90"], "failed", None),
        (Presence(9, 10, 80, unmarked=1), ["90", "90"], None, None),
        (Presence(0, 0, 80), ["90", "90"], None, None),
        (Presence(0, 0, 0), ["90", "90"], "passed", None),
    ],
)
def test_the_result_follows_from_the_terms(presence, marks, outcome, resit):
    scores = [Score(100, 60, each) for each in marks]
    assert (rules.outcome_of(presence, scores), rules.paper_to_resit(presence, scores)) == (outcome, resit)


def test_marks_are_read_one_way_or_refused():
    typed = [" 07.50 ", "४५", "ab", "A.B.", "50", "0", ""]
    assert [rules.read_marks(each, 50) for each in typed] == ["7.5", "45", "AB", "AB", "50", "0", ""]
    for each in ("51", "-1", "4,5", "45%", "9/10", "1e1", "NaN", "-", "4 5", "29.996", "#N/A"):
        with pytest.raises(Refusal):
            rules.read_marks(each, 50)
    assert rules.scaled(2, 3, 100) == "66.66"


PEOPLE = [
    Person(pk=1, employee_id="0012345", name="Asha Rao"),
    Person(pk=2, employee_id="D7", name="Ram Singh"),
    Person(pk=3, employee_id="D8", name="Ram Singh"),
    Person(pk=4, employee_id="002", name="मीना देवी"),
]
WRITTEN, ORAL = KindPaper(pk=1, mode="written", maximum=100), KindPaper(pk=2, mode="oral", maximum=50)


def read(text, chosen=None):
    rows = pasting.read(text.replace("|", "\t"), PEOPLE, [WRITTEN, ORAL], chosen).rows
    return [
        None if row.fault else (row.person.pk, {paper.pk: got for paper, got in row.marks.items()})
        for row in rows
    ]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        (
            "Batch 4||\r\nS.No|Emp. ID|Name|Oral (50)|Written marks|Total\r\n"
            "1|12345|Smt. Asha|31|70|101\r\n2|d7|Ram Singh||AB|0",
            [(1, {2: "31", 1: "70"}), (2, {1: "AB"})],
        ),
        ("नाम|लिखित\nमीना देवी|६५", [(4, {1: "65"})]),
        ("Name|Written|Written %age\nAsha Rao|70|7", [(1, {1: "70"})]),
        ("ASHA  RAO|40\n\nRam Singh|41\nNobody|42", [(1, {2: "40"}), None, None]),
        ("D7|Asha Rao|40\nD8|Mohan Singh|40\nD9|Asha Rao|40", [None, None, None]),
        ("D7|40\nD7|41\nD8|51", [None, None, None]),
        ("1|40\n2|41", [None, None]),
        ("ID|Oral\nD7|3|40", [None]),
    ],
)
def test_a_pasted_row_is_placed_surely_or_not_at_all(text, found):
    assert read(text, ORAL) == found


@pytest.mark.parametrize(
    "text",
    [
        "40\n41",
        "D7|40|41",
        "1|D7|40",
        "ID|Oral (100)\nD7|40",
        "ID|Oral %\nD7|40",
        "ID|Oral|Oral\nD7|4|5",
        "ID|Total\nD7|4",
        'D7|"40\nD8|4',
        "|\n|",
    ],
)
def test_columns_in_doubt_are_refused(text):
    with pytest.raises(Refusal):
        read(text, ORAL)
