from random import Random

import pytest

from core.errors import Refusal
from tests.pdfs import pdf_of
from tests.quizzes.files.papers import paragraph, random_questions, table, typed, word_file
from tests.quizzes.files.steps import read, rows_of


def seen(reading):
    """Each question's text, and its options or answers, with a star before each that is right."""
    found = []
    for entry in reading.entries:
        content, key = entry.content, entry.content.key
        options = ["*" * (place in key.right) + str(each) for place, each in enumerate(content.options)]
        found.append((str(content.stem), *options, *map(str, key.accepted), *filter(None, [key.value])))
    return found


def wanted(asked):
    return (asked.stem, *("*" * (place == asked.right) + text for place, text in enumerate(asked.options)))


@pytest.mark.parametrize("kind", ["text", "word"])
@pytest.mark.slow
def test_random_papers_read_back_exactly_or_are_refused_with_a_line(kind):
    asked = exact = 0
    for seed in range(300):
        chance = Random(seed)
        questions = random_questions(chance, chance.randint(2, 8))
        text = typed(questions, chance)
        reading = read(text if kind == "text" else word_file(*map(paragraph, text.split("\n"))))
        assert set(seen(reading)) <= set(map(wanted, questions)), text
        assert len(reading.entries) + len(reading.errors) >= len(questions), text
        assert all(rows_of(reading.errors)), text
        asked, exact = asked + len(questions), exact + len(reading.entries)
    assert exact > 0.97 * asked


STOP = ("Stop?", "Green", "*Red")
GO = ("Go?", "*Green", "Red")


@pytest.mark.parametrize(
    ("text", "questions"),
    [
        ("1. Stop? [ B ]\n[A] Green [B] Red", [STOP]),
        ("1. Stop? (a) Green (b) Red Ans: b\n2. Go? (a) Green (b) Red (Ans: a)", [STOP, GO]),
        ("1. Stop?\n(1) Green\n(2) Red\nAns: (2)\n2. Go?\n1. Green\n2. Red\nAns: 1", [STOP, GO]),
        ("1. Stop?\n(i) Green (ii) Red\nAns: (ii)", [STOP]),
        ("१. Stop?\n(अ) Green\n(ब) Red\nउत्तर - ब", [STOP]),
        ("1. Stop?\na) Green\n*b) Red\n2. Go?\na) Green ✓\nb) Red", [STOP, GO]),
        ("1. Stop?\na) Green\nb) Red\nAnswer:\n(b) Red", [STOP]),
        ("1. Stop?\na) Green\nb) Red\nAns: Red", [STOP]),
        ("1 Stop?\na) Green\nb) Red\n2 Go?\na) Green\nb) Red\n1.b 2.a", [STOP, GO]),
        ("Q. Stop?\nA. Green\nB. Red\nKey: B", [STOP]),
        ("Instructions:\n1. Answer all.\n2. Use a pen.\n\n1. Stop?\n(a) Green\n(b) Red\nAns: b", [STOP]),
        ("1. Stop?\na) Green\nb) Red\nKEY\n1. b\nPaper II\n1. Go?\na) Green\nb) Red\nKEY\n1. a", [STOP, GO]),
        ("1. Stop?\na) Green\nb) Red\nPart B\n1. Go?\na) Green\nb) Red\nAnswers\n1-b\n1-a", [STOP, GO]),
        ("1. Stop?\na) Green\nb) Red\nAnswers\nPart A\n1. (b) Red", [STOP]),
        ("1. Stop?\na) Green\nMade-up Training Centre\nb) Red\nAns: b", [STOP]),
        ("1. Stop?\n1) Green\n2) Red\n2. Go?\n1) Green\n2) Red\nAnswer key\n1-2, 2-1", [STOP, GO]),
        (
            "Stop?\nA. Green\nB. Red\nANSWER: B\nExplanation: it is.\nGo?\nA. Green\nB. Red\nANSWER: A",
            [STOP, GO],
        ),
        (
            "1. Stop?\na) Green\nb) Red\nAns: b\nReason:\n1. Is.\n2. So.\n2. Go?\na) Green\nb) Red\nAns: a",
            [STOP, GO],
        ),
        (
            "1. Which?\n(a) Red (b) Lit (c) Both (a) and (b) (d) None\nAns: c",
            [("Which?", "Red", "Lit", "*Both (a) and (b)", "None")],
        ),
        ("1. Which?\n(a) Red\n(b) Lit\n(c) Blue\nAns: a, b", [("Which?", "*Red", "*Lit", "Blue")]),
        (
            "1. Who is told\nfirst?\n(a) Inform the\nStation Master\n(b) Nobody\nAns: a",
            [("Who is told first?", "*Inform the Station Master", "Nobody")],
        ),
        (
            "1. Read:\nAssertion (A): Red.\nReason (R): Stop.\n(a) Both\n(b) Neither\nAns: a",
            [("Read:\nAssertion (A): Red.\nReason (R): Stop.", "*Both", "Neither")],
        ),
        (
            "1. Match:\nA. Red\nB. Green\n(a) A-1, B-2\n(b) A-2, B-1\nAns: b",
            [("Match:\nA. Red\nB. Green", "A-1, B-2", "*A-2, B-1")],
        ),
        (
            "1. A lamp is ___.\n2. Red means stop.\n3. Speed?\nAnswers\n1. red\n2. True\n3. 15 km/h",
            [("A lamp is ___.", "red"), ("Red means stop.", "*True", "False"), ("Speed?", "15")],
        ),
        ("1. Stop?\nOptions:\n(a)Green(b)Red\nSolution: (b)", [STOP]),
        ("1. Stop?\nOption A: Green\nOption B: Red (Ans)\n2. Go?\n(a) Green\n(b) Red\t[A]", [STOP, GO]),
        ("1. Stop?\nA\tGreen\nB\tRed\n2. Go?\nA\tGreen\nB\tRed\nKey\n1\nb\n2\na", [STOP, GO]),
        ("1. Stop?\na) Green\nb) Red\nAnswers with explanations\n1. b\nExplanation: it is.", [STOP]),
        (
            "1. Who is the\nKey-man?\na) Gateman\nb) Trackman\nAns: b",
            [("Who is the\nKey-man?", "Gateman", "*Trackman")],
        ),
        ("1. Lowest?\nAns: -5", [("Lowest?", "-5")]),
    ],
)
def test_layouts(text, questions):
    reading = read(text)
    assert (seen(reading), reading.errors) == (questions, [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1. Stop?\na) Green\nb) Red\nAns: b\nKey\n1. a", "differ"),
        ("1. Stop?\na) Green\nb) Red\nAns: (a) Red", "differ"),
        ("1. Stop?\na) Green\nb) Red\nAns: (a) or (b)", "differ"),
        ("1. Stop?\na) Green\nb) Red\nd) Blue\nAns: b", "out of turn"),
        ("1. Stop?\na) Green\nb) Red\nAns: c", "not the letter"),
        ("1. Stop?\nGreen\nRed\nAns: b", "no options"),
        ("1. Stop?\na) Green\nb) Red\nGo?\na) Green\nb) Red\nKey\n1. b", "two sets"),
        ("1. Stop?\na) Green\nb) Red\n1. Go?\na) Green\nb) Red\nKey\n1. b", "Several questions"),
        ("1. Stop?\n(a) Wait for the\t(b) Go on\nsignal\nAns: a", "runs on"),
    ],
)
def test_what_is_in_doubt_is_refused(text, cause):
    reading = read(text)
    assert not reading.entries
    assert cause in reading.errors[0].message


def test_an_explanation_stays_with_its_question_and_all_else_is_named():
    reading = read(
        "Bank\n1. Stop?\na) Green\nPage 3 of 9\nb) Red\nAns: b\nExplanation: red is\ndanger.\n\nThe end"
    )
    assert [str(entry.content.explanation) for entry in reading.entries] == ["red is danger."]
    assert sorted(rows_of(reading.notices)) == [1, 4, 10]


@pytest.mark.parametrize("letters", ["lowerLetter", "upperLetter", "hindiVowels", "decimal"])
def test_words_own_numbers_are_counted_out_and_bold_is_the_key(letters):
    lines = [("*Stop?*", 0), ("Green", 1), ("*Red*", 1), ("Go?", 0), ("*Green*", 1), ("Red", 1)]
    file = word_file(*(paragraph(text, level=level) for text, level in lines), letters=letters)
    assert seen(read(file)) == [STOP, GO]


def test_word_lists_that_start_again_with_a_table_for_the_key():
    parts = []
    for number, stem in enumerate(("Stop?", "Go?"), 2):
        parts += [
            paragraph(stem, level=0),
            *(paragraph(text, level=0, in_list=number) for text in ("*Green*", "*Red*")),
        ]
    assert seen(read(word_file(*parts, table(["Question", "Answer"], ["1", "B"], ["2", "A"])))) == [STOP, GO]


@pytest.mark.parametrize(
    "parts",
    [
        [
            table(
                ["No", "Question", "A", "B", "Answer"],
                ["1", "Stop?", "Green", "Red", "B"],
                ["", "Is it a go?", "", "", ""],
            )
        ],
        [paragraph("1. Stop?"), table(["(a) Green", "(b) *Red*"])],
        [table(["1", "Stop?|(a) Green|(b) Red", "B"])],
        [paragraph("1. Stop? (a) Green *(b) Red*")],
    ],
)
def test_tables_in_word(parts):
    assert seen(read(word_file(*parts))) == [STOP]


def test_a_question_about_a_picture_is_not_loaded_without_it():
    picture = "<w:p><w:r><w:drawing/></w:r></w:p>"
    reading = read(word_file(paragraph("1. What is this?"), picture, paragraph("(a) Lamp *(b) Flag*")))
    assert "picture" in reading.errors[0].message


def test_a_pdf_is_read_across_pages_without_its_headers():
    lines = (
        "1\\. Stop?",
        "(a) Green",
        "#pagebreak()",
        "(b) Red",
        "Ans: b",
        "2\\. Go?",
        "(a) Green #h(3cm) (b) Red",
        "Ans: a",
    )
    page = '#set page(header: [Made-up Centre, paper of the refresher course], numbering: "1")'
    assert seen(read(pdf_of("\n\n".join((page, *lines))))) == [STOP, GO]


@pytest.mark.parametrize(("source", "cause"), [("#rect()", "only pictures"), (None, "damaged")])
def test_a_pdf_with_no_text_is_refused(source, cause):
    with pytest.raises(Refusal, match=cause):
        read(pdf_of(source) if source else b"%PDF-1.7 and no more")
