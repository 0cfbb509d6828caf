import json
from io import StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from quizzes.bank.models import QuestionVersion
from tests.pages import text_of
from tests.quizzes.files.steps import plain, read, rows_of
from tests.workbooks import Styled, workbook

HEAD = ["Question", "Option1", "Option2", "Option3", "Correct Option"]
LAMPS = ["Red", "Green", "Yellow"]
BOTH_WAYS = (
    "Question,A,B,C,Answer\nStop?,Red,Green,Yellow,0\nGo?,Red,Green,Yellow,1\nSlow?,Red,Green,Yellow,3\n"
)


def test_each_sheet_is_read_and_counts_its_keys_in_its_own_way():
    reading = read(
        workbook(
            Cover=[["Question bank"]],
            Zero=[HEAD, ["Go?", *LAMPS, 1], ["Stop?", *LAMPS, 0]],
            One=[HEAD, ["Halt?", *LAMPS, 1], ["Slow?", *LAMPS, 3], ["Bad?", *LAMPS, 7]],
            hidden=[HEAD, ["Old?", *LAMPS, 1]],
        )
    )
    assert [answers for _type, _text, answers in plain(reading)] == [["Green"], ["Red"], ["Red"], ["Yellow"]]
    assert [entry.topic for entry in reading.entries] == ["Zero", "Zero", "One", "One"]
    assert [(each.row, each.message[:12]) for each in reading.errors] == [(4, "Sheet “One”:")]
    assert len(reading.notices) == 3


def test_a_sheet_of_questions_that_cannot_be_read_is_an_error():
    reading = read(workbook(One=[HEAD, ["Stop?", *LAMPS, 3]], Two=[["Go?", *LAMPS, 2]]))
    assert "Sheet “Two”" in reading.errors[0].message


def test_skipping_bad_rows_never_settles_how_keys_are_counted(db, tmp_path):
    (file := tmp_path / "both.csv").write_text(BOTH_WAYS)
    with pytest.raises(CommandError):
        call_command("import_questions", file, "--skip-bad-rows", stdout=(said := StringIO()), stderr=said)
    assert "--answer first:bothcsv=X" in said.getvalue()
    assert not QuestionVersion.objects.exists()
    flags = ["--skip-bad-rows", "--json", "--answer", "first:both.csv=0"]
    call_command("import_questions", file, *flags, stdout=(said := StringIO()))
    assert [each["answers"] for each in json.loads(said.getvalue())["questions"]] == [["Red"], ["Green"]]


def test_the_page_asks_how_keys_are_counted_and_does_not_remember_it(world, client_of):
    client = client_of(world.instructor)

    def upload():
        return client.post(
            "/imports/questions/", {"file": SimpleUploadedFile("a.csv", BOTH_WAYS.encode())}
        ).url

    assert "which number is the first option?" in text_of(client.get(url := upload()))
    assert "Green Right answer" in text_of(client.post(url, {"first:acsv": "0"}, follow=True))
    assert "Right answer" not in text_of(client.get(upload()))


def test_pasted_text_is_previewed_with_its_key_and_then_loaded(world, client_of):
    client = client_of(world.instructor)
    assert "Choose a file or paste" in text_of(client.post("/imports/questions/", {"text": " "}))
    url = client.post("/imports/questions/", {"text": "1. Stop?\r\n(a) Green (b) Red\r\nAns: b"}).url
    assert "Red Right answer" in text_of(client.get(url))
    assert not QuestionVersion.objects.exists()
    client.post(f"{url}load/")
    assert QuestionVersion.objects.get().content.key.right == (1,)


@pytest.mark.parametrize(
    "sheet",
    [
        "Question,A,B,Answer,Type\nStop?,Green,Red,B,Fill in the blanks",
        "Question,A,B,Answer,Type\nStop?,Green,Red,B,Normal MCQ",
        "Question,A,B,Answer,Type\nStop?,Green,Red,Red,Numeric",
        "Question,A,B,Answer,Type\nStop?,Green,Red,B,Match the following",
        "Question,A,B,Answer,Type\nStop?,Green,Red,B,Multiple",
        "Question,First Option,Second Option,Answer\nStop?,Green,Red,2",
        "प्रश्न,पहला विकल्प,दूसरा विकल्प,उत्तर\nStop?,Green,Red,२",
        "Question - max 120 characters,Answer 1 - max 75,Answer 2,Correct answer(s)\nStop?,Green,Red,2",
        "Question,Correct Answer,Wrong Answer 1\nStop?,Red,Green",
        "Question,Options,Answer\nStop?,(a) Green (b) Red,b",
        "Question,Options,Answer\nStop?,Green | Red,Red",
        'Question,Answer\n"Stop?\n(a) Green\n(b) Red",B',
    ],
)
def test_the_options_and_the_key_settle_the_type(sheet):
    assert plain(read(sheet)) == [("single", "Stop?", ["Red"])]


def test_options_under_unknown_headings_do_not_make_a_number_question():
    assert rows_of(read("Question,This,That,Answer\nStop?,Green,Red,2").errors) == [2]


def test_percentages():
    shares = [Styled(share, {"num_format": "0%"}) for share in (0.85, 0.9, 1)]
    reading = read(workbook(a=[HEAD, ["Brakes?", *shares, "B"], ["Lamps?", None, None, None, shares[1]]]))
    assert plain(reading) == [("single", "Brakes?", ["90%"]), ("numeric", "Lamps?", ["90"])]
    assert reading.entries[1].content.key.unit.text == "%"


def test_a_sheet_that_shows_nothing_is_in_doubt_beside_one_that_counts_from_zero():
    reading = read(workbook(Zero=[HEAD, ["Stop?", *LAMPS, 0]], Unsure=[HEAD, ["Go?", *LAMPS, 1]]))
    assert plain(reading) == [("single", "Stop?", ["Red"])]
    assert [(ask.key, ask.answer) for ask in reading.asks] == [("first:zero", "0"), ("first:unsure", "")]


def test_a_total_is_no_question():
    assert plain(read("Question,A,B,Answer\nStop?,Green,Red,2.0\nTotal,,,2")) == [
        ("single", "Stop?", ["Red"])
    ]
