import base64

import pytest

from core.errors import Refusal
from quizzes.bank.content import Words
from tests.quizzes.files.steps import plain, read, rows_of

PICTURE = b"GIF89a-a-signal"
GIFT = r"""$CATEGORY: $course$/top/Signals
::one:: A red aspect means {=stop ~go ~slow down} at once.

Who signs? {~%50%The TI ~%50%The officer ~%-100%The driver}

// A comment
Flags are used by night. {F#Lamps are.####Lamps are used.}

Speed over points? {#10..20}

Code of a ratio 1\:12 turnout? {=T\=12 =%50%twelve}

Pair them. {=Red -> Stop =Green -> Go = -> Wait}

Describe your station. {}
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_gift_gives_each_type_however_it_was_saved(encoding, line_end):
    reading = read(GIFT.replace("\n", line_end).encode(encoding))
    assert plain(reading) == [
        ("single", "A red aspect means _____ at once.", ["stop"]),
        ("multiple", "Who signs?", ["The TI", "The officer"]),
        ("true_false", "Flags are used by night.", ["False"]),
        ("numeric", "Speed over points?", ["15"]),
        ("short", "Code of a ratio 1:12 turnout?", ["T=12"]),
        ("matching", "Pair them.", ["Red -> Stop", "Green -> Go"]),
    ]
    assert reading.entries[3].content.key.tolerance == "5"
    assert {entry.topic for entry in reading.entries} == {"Signals"}
    assert (rows_of(reading.skipped), rows_of(reading.notices), reading.errors) == ([15], [4, 7, 11], [])


def test_an_unclosed_brace_costs_only_its_own_question():
    reading = read("First? {=a ~b\n\nSecond? {T}")
    assert (rows_of(reading.errors), plain(reading)) == ([1], [("true_false", "Second?", ["True"])])


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("[html]<p>Stop<script>go()</script></p><p>10<sup>3</sup> &lt; x</p>", Words("Stop\n10³ < x")),
        ("[markdown]**Stop** now", Words("Stop now")),
        ("If x<y and y>z?", Words("If x<y and y>z?")),
        ("SM कहाँ है?", Words(text_hi="SM कहाँ है?")),
        ("Stop here? / यहाँ रुकें?", Words("Stop here?", "यहाँ रुकें?")),
    ],
)
def test_text_is_made_plain_and_filed_under_its_language(written, meant):
    assert read(f"{written} {{T}}").entries[0].content.stem == meant


def test_aiken_needs_no_blank_lines_and_names_an_unfinished_question():
    reading = read("1. Red?\nA. Stop\nB. Go\nANSWER: A\nAmber?\nA) x\nB) y\nहरा?\n(क) रुको\n(ख) चलो\nउत्तर: ख")
    assert plain(reading) == [("single", "Red?", ["Stop"]), ("single", "हरा?", ["चलो"])]
    assert rows_of(reading.errors) == [8]


def test_xml_keeps_a_picture_and_names_what_it_leaves_out():
    reading = read(f"""<quiz>
<question type="essay"><name><text>Yard</text></name></question>
<question type="numerical"><questiontext format="html">
<text><![CDATA[How fast? <img src="@@PLUGINFILE@@/a%20b.gif">]]></text>
<file name="a b.gif">{base64.b64encode(PICTURE).decode()}</file><file name="horn.mp3">AAAA</file>
</questiontext><answer fraction="100"><text>15</text><tolerance>1</tolerance></answer></question></quiz>""")
    assert plain(reading) == [("numeric", "How fast?", ["15"])]
    assert reading.pictures == {reading.entries[0].content.stem.picture: PICTURE}
    assert rows_of(reading.skipped) == [2]
    assert "horn.mp3" in reading.notices[0].message


def test_xml_entities_are_never_expanded():
    with pytest.raises(Refusal, match="entities"):
        read('<?xml version="1.0"?><!DOCTYPE quiz [<!ENTITY a "b">]><quiz>&a;</quiz>')


@pytest.mark.parametrize(
    "header",
    [
        "S.No,Question,Option A,Option B,Option C,Correct Answer",
        "Sr,Question Text,(a),(b),(c),Ans.",
        "No,Question,Choice 1,Choice 2,Choice 3,Key",
        "क्रम,प्रश्न,विकल्प क,विकल्प ख,विकल्प ग,सही उत्तर",
    ],
)
@pytest.mark.parametrize("answer", ["B", "(b)", "2", "nil", "Option B", "ख", "B) Nil"])
def test_a_sheet_is_read_as_offices_lay_it_out(header, answer):
    reading = read(f"Question bank 2026\n\n{header}\n1,Total allowed?,One,Nil,Two,{answer}\n")
    assert plain(reading) == [("single", "Total allowed?", ["Nil"])]
    assert reading.entries[0].line == 4


def test_a_question_is_not_taken_for_a_signature_line():
    assert len(read("Question,Answer\nPrincipal issues the certificate.,True\n").entries) == 1


def test_an_answer_that_may_be_a_place_or_a_text_follows_the_other_rows_or_is_refused():
    doubtful = "Question,A,B,C,Answer\nYears?,2,3,5,2\n"
    assert rows_of(read(doubtful).errors) == [2]
    assert plain(read(doubtful + "Red?,Stop,Go,Slow,1"))[0][2] == ["3"]
    assert plain(read(doubtful + "Red?,Stop,Go,Slow,Stop"))[0][2] == ["2"]


def test_a_letter_keeps_its_column_when_an_option_is_empty():
    assert plain(read("Question,A,B,C,D,Answer\nRed?,Go,,Stop,Slow,C"))[0][2] == ["Stop"]


def test_unseen_codes_that_came_with_copied_text_are_left_out():
    reading = read("A \x1b[31mred\x1b[0m sig\xadnal means\u200e stop. {T}".encode())
    assert plain(reading) == [("true_false", "A red signal means stop.", ["True"])]
