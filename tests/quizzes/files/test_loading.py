import pytest

from core.dates import today
from quizzes.bank.models import QuestionVersion
from tests.core.imports.steps import attached, run, run_json, saved
from tests.pages import text_of
from tests.quizzes.shipped_rows import load_shipped

FILE = "$CATEGORY: top/SR 93(1)/1\nIs a <i>cat</i> examined? {F}\n\nWrite an essay. {}\n"
pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _loaded(db):
    load_shipped()


def imported():
    return QuestionVersion.objects.filter(model_written=False)


def test_a_file_loads_once_tied_to_its_rule_and_not_yet_for_exams(tmp_path):
    path = saved(tmp_path, FILE)
    status, report = run_json("import_questions", path)
    assert (status, report["created"], report["skipped"][0]["row"]) == (0, 1, 4)
    assert report["questions"] == [
        {
            "type": "true_false",
            "rule": "SR 93(1)/1",
            "text": "Is a cat examined?",
            "text_hi": "",
            "options": ["True", "False"],
            "answers": ["False"],
        }
    ]
    assert run_json("import_questions", path)[1]["unchanged"] == 1
    assert imported().drawable_on(today(), for_exam=False).count() == 1
    assert not imported().drawable_on(today(), for_exam=True)


def test_one_bad_question_keeps_all_out_unless_it_is_skipped(tmp_path):
    path = saved(tmp_path, FILE + "\nNone right? {~a ~b}")
    assert run("import_questions", path)[0] == 1
    run("import_questions", path, "--dry-run", "--skip-bad-rows")
    assert not imported()
    assert run("import_questions", path, "--skip-bad-rows")[0] == 0
    assert imported().count() == 1


def test_a_question_on_replaced_text_is_not_tied_to_the_new_text(tmp_path):
    path = saved(tmp_path, "Question,Answer,Rule,Slip\nIs it windy?,True,SR 13(3)/1,4")
    assert "not in force" in run_json("import_questions", path)[1]["errors"][0]["message"]


@pytest.mark.parametrize("name", ["bank.csv", "bank.xlsx", "bank.gift"])
def test_an_export_of_the_shipped_bank_adds_nothing(tmp_path, name):
    assert run("export_questions", tmp_path / name)[0] == 0
    status, report = run_json("import_questions", tmp_path / name)
    assert (status, report["created"], report["errors"], report["skipped"]) == (0, 0, [], [])
    left_out = ["ordering"] if name == "bank.gift" else []
    assert report["unchanged"] == QuestionVersion.objects.exclude(type__in=left_out).count()


@pytest.mark.parametrize("name", ["bank.pdf", "missing/bank.csv"])
def test_an_export_that_cannot_be_written_says_so(tmp_path, name):
    assert run("export_questions", tmp_path / name)[0] == 1


def test_the_page_shows_the_questions_before_it_loads_them(world, client_of):
    client = client_of(world.instructor)
    preview = client.post("/imports/questions/", {"file": attached(FILE, "quiz.txt")}).url
    text = text_of(client.get(preview))
    assert "Is a cat examined?" in text
    assert "Write an essay." in text
    assert not imported()
    client.post(f"{preview}load/")
    assert imported().get().author == world.instructor


def test_exports_follow_the_filters_and_are_kept_from_others(world, client_of, api_of):
    client, api = client_of(world.instructor), api_of(world.instructor)
    assert "GIFT has no ordering" in text_of(client.get("/questions/export/"))
    sheet = client.get("/questions/export/?type=numeric&ending=csv").content
    assert b"numeric," in sheet
    assert b"single," not in sheet
    assert api.get("/api/v1/question-exports/csv/?type=numeric").content == sheet
    assert api.get("/api/v1/question-exports/csv/?type=essay").status_code == 400
    assert client_of(world.ti).get("/questions/export/?ending=csv").status_code == 403
    assert api_of(world.ti).get("/api/v1/question-exports/gift/").status_code == 403
