from random import Random

import pytest

from quizzes.rulebook.importing.splitter.book import split_book
from quizzes.rulebook.importing.splitter.lines import tidied
from tests.quizzes.rulebook.importing.printing import Style, printed


def split(text):
    return split_book(
        line for number, each in enumerate(text.split("\n"), 1) for line in tidied(number, each)
    )


def shape(text):
    """Each rule's number and labels. "_" is the text before the first clause."""
    return "; ".join(
        " ".join([f"{each.kind} {each.number}".strip(), *(label or "_" for label in each.clauses)])
        for each in split(text).passages
    )


@pytest.mark.parametrize("seed", [*range(60), 312, 449])
def test_a_random_book_is_read_back_from_any_style_of_printing(seed):
    random = Random(seed)
    style = Style(
        *(random.random() < 0.4 for _ in range(4)), random.choice([0, 50, 72, 100]), random.choice([0, 17])
    )
    text, rules = printed(random, style, 8)
    passages = split(text).passages
    read = {
        (each.kind, each.number): (each.title, {k: " ".join(v.split()) for k, v in each.clauses.items()})
        for each in passages
    }
    assert list(read) == list(rules)
    for number, (title, clauses) in rules.items():
        assert list(read[number][1].items()) == list(clauses.items())
        assert read[number][0] == title
    assert {each.hindi for each in passages} == {style.hindi}
    assert passages[-1].chapter in ("CHAPTER II: THE KITCHEN", "अध्याय 2: रसोई")


TO_H = "7. Tea.\n" + "".join(f"({letter}) a cup;\n" for letter in "abcdefgh")
AS_FAR_AS_H = "7 (a) (b) (c) (d) (e) (f) (g) (h)"
SHAPES = [
    (
        "3. Copy of rules\n(a) a copy of the rules\n(b) a hat\n4 Upkeep\n(1) Keep.\n(2) Read.",
        "3 (a) (b); 4 (1) (2)",
    ),
    ("7. Tea.\n(1)Boil.(2)Serve at noon(3)Wash up.", "7 (1) (2) (3)"),
    (
        "4.05 Tea.\n(1) Boil.\nS.R.4.05/2 - Sizes:\na) big\nb) small\n(2) Pour.",
        "4.05 (1) (2); SR 4.05/2 (a) (b)",
    ),
    (TO_H + "(i) a pot.", f"{AS_FAR_AS_H} (i)"),
    (TO_H + "(i) a pot;\n(ii) a lid.", f"{AS_FAR_AS_H} (h)(i) (h)(ii)"),
    (TO_H + "(i) a pot;\n(ii) a lid;\n(i) a tray;\n(j) a mat.", f"{AS_FAR_AS_H} (h)(i) (h)(ii) (i) (j)"),
    (TO_H + "(i) pots:\n(i) red;\n(ii) blue;\n(j) a mat.", f"{AS_FAR_AS_H} (i) (i)(i) (i)(ii) (j)"),
    (
        "7. Tea.—(1)(a) Boil; (b) pour. (2) (a) Sip; (aa) wait; (b) rinse.",
        "7 (1)(a) (1)(b) (2)(a) (2)(aa) (2)(b)",
    ),
    (
        "7. Tea.—(1) Boil.\n1[(1A) Wait.]\n(2) Pour.\n7A. Milk.—Add it.\n8. Cups.—Dry them.",
        "7 (1) (1A) (2); 7A _; 8 _",
    ),
    ("7. Tea.\n(1) Boil as in sub-rule\n(2) of rule 9.\n(2) Pour as in rule\n8. Then sip.", "7 (1) (2)"),
    ("7. Tea.\n(1) Boil it as in\n(2) below, and see\nS.R. 7.1.\n(2) Pour.", "7 (1) (2)"),
    (
        "7. Tea.\n(1) Boil.\nNote.—(1) Gently.\n(2) Not long.\n(2) Pour.\nExplanation.—Tea is a leaf.",
        "7 (1) (2)",
    ),
    (
        "7. Tea.\n(a) Boil;\n(b) pour:\nProvided that—\n(a) it is hot;\n(b) it is brown;\n(c) sip.",
        "7 (a) (b) (c)",
    ),
    ("7. Tea.\n(1) Use these:\nNo.\tCup\tSize\n1.\tRed\t20\n8.\tBlue\t30\n(2) Pour.", "7 (1) (2)"),
    ("7. Tea.\n(1) Boil.\n(2) Pour.\n(4) Sip.", "7 (1) (2) (4)"),
    ("7. Tea.—The cook shall (a) boil and (b) pour.", "7 _"),
    ("2. Tea\nThe cook shall:\n1. boil;\n2. pour;\n3. Sip.\n3. Cups\nDry them.", "2 _ (1) (2) (3); 3 _"),
    (
        "7. Tea.—(1) Boil. (2) Pour it. 8. Cups.—(1) Wash. (2) Dry them. S.R. 8(2)/1 Use a cloth.",
        "7 (1) (2); 8 (1) (2); SR 8(2)/1 _",
    ),
    (
        "7. Tea.\n(1) Boil.\nS.R. 7(1)/1 Kettles:-\n(a) Fill;\n(b) heat.\n(2) Pour.",
        "7 (1) (2); SR 7(1)/1 (a) (b)",
    ),
    (
        "7. Tea.\n(1) Boil.\nSR 7(1)-1 Kettles:-\n(1) Fill.\n(2) Heat.\n(2) Pour.",
        "7 (1) (2); SR 7(1)-1 (1) (2)",
    ),
    (
        "3.12 Tea:-\n(1) Boil.\n(2) Pour.\nS.R.3.12.1(a) Fill.\nS.R.3.12.1(b) Heat.\n4.01 Cups.- Dry.",
        "3.12 (1) (2); SR 3.12.1 (a) (b); 4.01 _",
    ),
    (
        "G.R. 3.12. Tea.—Boil it.\nS.R. 3.12(1) Fill it.\nS.R. 3.12(2) Heat it.",
        "GR 3.12 _; SR 3.12(1) _; SR 3.12(2) _",
    ),
    (
        "SR 8 (II): Trays:-\n1. Wash.\n2. Dry:\n - a. the top;\n - b. the rim.",
        "SR 8(II) (1) (2) (2)(a) (2)(b)",
    ),
    (
        "SR 8(1)/1 Trays\n- i. *The sizes will be-*\n - a. *Small.*\n - b. *As [(i) a)] above.*\n- ii. Dry.",
        "SR 8(1)/1 (i) (i)(a) (i)(b) (ii)",
    ),
    ("GR 15 (1) The cook shall boil.\n(2) He shall pour.", "GR 15 (1) (2)"),
    (
        "Section 21(5) in The Museum Rules, 2018\n\n(5)Care of tea. - (a) boil it;\n(b)pour it.",
        "21(5) (a) (b)",
    ),
    ("Section 21 in The Museum Rules, 2018\n21. Tea.\n(1)Boil it.\n(2)Pour it.", "21 (1) (2)"),
    (
        "**9. Making tea:**\n- 9.1. Boil as in 15.08.\n- 9.2. Serving:\n  1. Pour.\n  2. Sip.\n\n\\* \\* \\*",
        "9 .1 .2 .2(1) .2(2)",
    ),
    (
        "१२. चाय.—(१) उबालें।\n(२) परोसें—\n(क) कप;\n(ख) थाली;\n(ग) चीनी;\n(घ) दूध;\n(ड़) चम्मच।",
        "12 (1) (2) (2)(a) (2)(b) (2)(c) (2)(d) (2)(e)",
    ),
    (
        "1. चाय.—रसोइया उबालेगा।\n2. कप.—माली धोएगा।\n1. Tea.—Boil it.\n2. Cups.—Wash them.",
        "1 _; 2 _; 1 _; 2 _",
    ),
    ("CONTENTS\n1. Tea 1\n2. Cups 2\nCHAPTER I\nGENERAL\n1. Tea\nBoil it.\n2. Cups\nWash them.", "1 _; 2 _"),
    ("1.01 Tea ........ 1\n1.02 Cups ........ 2\n1.01 Tea.—Boil it.\nAPPENDIX A\n1. Forms.—None.", "1.01 _"),
    (
        "Copy: -\n1. The cook\n2. The porter\nItem no. 1\n“15 (1) Tea shall be hot.”\nA. Cook",
        "15(1) _",
    ),
    ("Rule 27(3) is substituted as under:\nItem-1\n“(3) Tea shall be hot.”\nSd/\n1. The cook", "27(3) _"),
]


@pytest.mark.parametrize(("text", "expected"), SHAPES)
def test_what_begins_a_rule_or_a_clause(text, expected):
    assert shape(text) == expected


@pytest.mark.parametrize(
    ("text", "title", "words"),
    [
        ("7. Tea, milk, etc.—Boil it.", "Tea, milk, etc", "Boil it."),
        ("7. Tea. - Boil it.", "Tea", "Boil it."),
        ("3.12 Tea\nThe cook shall boil it.", "Tea", "The cook shall boil it."),
        ("S.R. 3.12.1 The cook shall do this: boil it.", "", "The cook shall do this: boil it."),
        ("S.R. 7(1)/1 Tea\n\n“The cook shall boil it”.\n\nA. Cook", "Tea", "The cook shall boil it."),
        ("7. Tea.—Boil it.\nB. Other drinks\n8. Milk.—Warm it.", "Tea", "Boil it."),
        ("7. Tea.—Boil it.\nProvided that it is raw.", "Tea", "Boil it.\nProvided that it is raw."),
        ("7. Tea.—Use a non-\nstick pan.", "Tea", "Use a non-stick pan."),
    ],
)
def test_a_title_is_told_from_the_text(text, title, words):
    first = split(text).passages[0]
    assert (first.title, first.clauses) == (title, {"": words})


@pytest.mark.parametrize("foot", ["Page {} of 9", "- {} -", "{}", "{} THE GAZETTE OF INDIA : EXTRAORDINARY"])
def test_a_sentence_runs_on_over_the_end_of_a_page(foot):
    turn = [f"\n\n{foot.format(page)}\n\nMuseum Railway General Rules, 2018\n\n" for page in (4, 5)]
    book = split(f"7. Tea.—(1) The cook shall{turn[0]}boil it.\n(2) He shall{turn[1]}pour it.")
    assert book.passages[0].clauses == {"(1)": "The cook shall boil it.", "(2)": "He shall pour it."}


def test_a_clause_that_fits_nowhere_is_kept_and_named():
    book = split("7. Tea.\n(a) Boil;\n(b) pour;\n(b) stir;\n(c) sip.")
    assert "stir" in " ".join(book.passages[0].clauses.values())
    assert [line.text[:3] for line in book.strays] == ["(b)"]
