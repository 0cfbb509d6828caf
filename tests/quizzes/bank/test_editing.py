import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from quizzes.attempts.exams.services import start
from quizzes.attempts.models import Quiz
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.models import QuestionVersion
from quizzes.bank.question_types import Type
from quizzes.bank.references import clause_named
from quizzes.bank.services import Draft, add_questions, approve
from tests.pages import text_of
from tests.quizzes.bank.steps import PNG, as_opened, drawable
from tests.quizzes.shipped_rows import load_shipped
from tests.refusals import refused

TWO = {"stem_en": "Which?", "clause": "none", "option0_en": "Stop", "option2_hi": "चलें"}


@pytest.mark.parametrize(
    ("kind", "typed", "key"),
    [
        ("single", {"right": 2}, Key(right=(1,))),
        ("multiple", {"right": [0, 2]}, Key(right=(0, 1))),
        ("true_false", {"right": 1}, Key(right=(1,))),
        ("numeric", {"value": "8", "tolerance": "1", "unit_en": "m"}, Key((), "8", "1", Words("m"))),
        ("short", {}, Key(accepted=(Words("Stop"), Words("", "चलें")))),
        (
            "matching",
            {"match0_en": "Red", "match1_en": "Blue", "match2_en": "Green"},
            Key(matches=(Words("Red"), Words("Green"), Words("Blue"))),
        ),
        ("ordering", {}, Key()),
    ],
)
def test_each_type_is_written_with_empty_rows_left_out(world, client_of, kind, typed, key):
    client, url = client_of(world.instructor), f"/questions/new/{kind}/"
    assert client.get(url).status_code == 200
    assert "You wrote this question" in text_of(client.post(url, TWO | typed, follow=True))
    assert QuestionVersion.objects.get().content.key == key


def test_a_shipped_question_of_any_type_passes_through_the_editor_unchanged(world, client_of):
    load_shipped()
    client = client_of(world.instructor)
    for kind in Type:
        version = next(each for each in drawable() if each.type == kind)
        url = f"{version.get_absolute_url()}edit/"
        page = text_of(client.post(url, as_opened(client, url), follow=True))
        assert "Nothing was changed" in page
        assert "not yet reviewed by a railway instructor" in page


def test_a_fault_or_more_rows_keep_what_was_typed(world, client_of):
    client, url = client_of(world.instructor), "/questions/new/single/"
    page = text_of(client.post(url, TWO | {"right": 1}))
    assert "An empty option is marked" in page
    assert "चलें" in page
    page = text_of(client.post(url, TWO | {"more": "", "rows": 4}))
    assert "Option 6" in page
    assert "problem" not in page
    assert not QuestionVersion.objects.exists()


def test_an_edit_needs_approval_again_and_two_editors_lose_nothing(world, client_of, version):
    approve(actor=world.principal, versions=[version])
    url, second = f"{version.get_absolute_url()}edit/", client_of(world.principal)
    opened = as_opened(second, url)
    client_of(world.instructor).post(url, opened | {"stem_en": "First wording"})
    assert not drawable(for_exam=True)
    refused = second.post(url, opened | {"stem_en": "Second wording"})
    assert "First wording" in text_of(refused)
    assert "Second wording" in text_of(refused)
    second.post(
        url, opened | {"stem_en": "Second wording", "after": refused.context["form"]["after"].value()}
    )
    texts = QuestionVersion.objects.order_by("number").values_list("text", flat=True)
    assert list(texts) == ["How fast?", "First wording", "Second wording"]


def test_a_picture_is_checked_by_content_and_shown_only_with_ones_own_paper(world, client_of):
    client, url, typed = client_of(world.instructor), "/questions/new/single/", TWO | {"right": 0}
    refused = client.post(url, typed | {"stem_picture": SimpleUploadedFile("a.png", b"<svg/>")})
    assert "must be one of" in text_of(refused)
    client.post(url, typed | {"option0_picture": SimpleUploadedFile("a.txt", PNG)})
    picture = f"/questions/pictures/{QuestionVersion.objects.get().options[0]['picture']}"
    assert client.get(picture).getvalue() == PNG
    assert client_of(world.sm).get(picture).status_code == 404
    quiz = Quiz.objects.create(title="Pictures", mode="practice")
    quiz.parts.create(questions=1)
    paper = client_of(world.sm).get(start(actor=world.sm, quiz=quiz).get_absolute_url(), follow=True)
    assert picture in paper.content.decode()
    assert client_of(world.sm).get(picture).getvalue() == PNG


@pytest.mark.parametrize(
    ("query", "found"),
    [
        *[(query, 1) for query in ("q=FAST", "q=गति", "q=gr199", "rule=GR 199", "cadre=sm", "topic=Speed")],
        *[(query, 0) for query in ("q=GR 19", "rule=none", "cadre=mts", "missing=hi", "state=approved")],
    ],
)
def test_the_list_is_searched_and_filtered(world, client_of, version, query, found):
    assert len(client_of(world.principal).get(f"/questions/?{query}").context["rows"]) == found


@pytest.mark.parametrize("typed", ["GR 199(4)", "gr199 (4)", "G.R. 199-4", "GR १९९(४)"])
def test_a_reference_is_read_however_it_is_typed(rule, typed):
    assert str(clause_named(typed)) == "GR 199(4)"
    assert clause_named("GR 1994") is None


def test_staff_never_reach_a_key(world, client_of, api_of, version):
    for path in ("", "review/", "new/single/", f"{version.question_id}/", f"{version.question_id}/edit/"):
        assert client_of(world.ti).get(f"/questions/{path}").status_code == 403
    assert api_of(world.sm).get("/api/v1/questions/").status_code == 403


def test_a_question_has_no_more_options_than_a_printed_paper_or_a_sheet_has_letters(world):
    def written(count):
        options = tuple(Words(f"{number} kmph") for number in range(count))
        content = Content(Type.SINGLE, Words("How fast?"), options, Key(right=(count - 1,)))
        return add_questions(actor=world.instructor, drafts=[Draft(content)])[0]

    with refused("bad_question"):
        written(27)
    assert len(written(26).content.options) == 26
