import pytest

from quizzes.bank.content import Content, Key, Words
from quizzes.bank.formats.gift_writing import write_gift
from quizzes.bank.formats.reading import Entry
from quizzes.bank.question_types import Type
from tests.quizzes.files.steps import plain, read


@pytest.mark.parametrize("settings", ["3", "0 ALL VERTICAL ABSOLUTE_POSITION SHOW none", "2 RANDOM H", ""])
def test_an_ordering_question_in_gift(settings):
    reading = read(f"Put in order. {{>{settings}\nStop\nLook = see\nGo\n}}")
    assert plain(reading) == [("ordering", "Put in order.", ["Stop", "Look = see", "Go"])]


def test_an_export_has_no_form_in_a_match_and_no_entity_in_a_short_answer():
    matches = (Words("x < y"), Words("Go", "चलो"))
    contents = [
        Content(Type.MATCHING, Words("Pair."), (Words("A & B"), Words("C")), Key(matches=matches)),
        Content(Type.SHORT, Words("Who?"), key=Key(accepted=(Words("S&T"), Words("a < b")))),
    ]
    text = write_gift([Entry(each) for each in contents], bytes)[0].decode()
    assert "-> [" not in text
    assert "=S&T\n" in text
    assert [entry.content for entry in read(text).entries] == contents


@pytest.mark.parametrize(("given", "kept"), [("false", True), ("0", True), ("true", False), ("1", False)])
def test_shuffleanswers(given, kept):
    answers = '<answer fraction="100"><text>x</text></answer><answer fraction="0"><text>y</text></answer>'
    [entry] = read(
        f'<quiz><question type="multichoice"><questiontext><text>Q</text></questiontext>{answers}'
        f"<shuffleanswers>{given}</shuffleanswers></question></quiz>"
    ).entries
    assert entry.content.key.in_order is kept


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"\{mlang en\}Stop\{mlang\}\{mlang hi\}रुको\{mlang\} 5", Words("Stop 5", "रुको 5")),
        ("{mlang other}x<y{mlang}{mlang hi}रुको{mlang}{mlang fr}Halte{mlang}", Words("x<y", "रुको")),
        ("{mlang en}Stop{mlang}{mlang fr}Halte{mlang}", Words("Stop")),
        (r'[html]<ol type\="i"><li>Red<li>Green</ol>', Words("i. Red\nii. Green")),
        (r'[html]<ol style\="list-style-type\: upper-alpha" start\="2"><li>Red</ol>', Words("B. Red")),
        ("[html]<s>30</s> 15", Words("3̶0̶ 15")),
        (r'[html]<span style\="text-decoration\: line-through">no</span> go', Words("n̶o̶ go")),
        ("[html]CO<sub>2</sub>", Words("CO₂")),
    ],
)
def test_markup_that_carries_meaning_is_kept(written, meant):
    assert read(f"{written} {{T}}").entries[0].content.stem == meant
