import json
from dataclasses import replace

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from core.errors import Refusal
from quizzes.bank import services, validation
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.forms import NO_RULE
from quizzes.bank.models import QuestionVersion

URL = "/api/v1/questions/"


def body(stem="Stop?", options=("yes", "no")):
    content = {"stem": {"text": stem}, "options": [{"text": each} for each in options], "key": {"right": [0]}}
    return {"content": {"type": "single", **content}}


def test_the_api_saves_a_repeated_question_or_edit_once(world, api_of):
    api = api_of(world.instructor)
    first, again = (api.post(URL, body(), format="json") for _ in range(2))
    assert (again.status_code, again.json()) == (201, first.json())
    edit, url = body("Go?") | {"version": 1, "rule": ""}, f"{URL}{first.json()['id']}/versions/"
    assert [api.post(url, edit, format="json").status_code for _ in range(2)] == [201, 201]
    assert api.post(url, edit | body("Wait?"), format="json").status_code == 409
    assert QuestionVersion.objects.count() == 2


def test_the_page_saves_a_repeated_question_or_edit_once(world, client_of):
    client = client_of(world.instructor)
    typed = {"stem_en": "Stop?", "option0_en": "yes", "option1_en": "no", "right": 0, "clause": NO_RULE}
    first, again = (client.post(reverse("bank:write", args=["single"]), typed) for _ in range(2))
    assert again.url == first.url
    version = QuestionVersion.objects.get()
    typed |= {"stem_en": "Go?", "after": version.pk, "opened": version.pk}
    url = reverse("bank:edit", args=[version.question_id])
    assert [client.post(url, typed).status_code for _ in range(2)] == [302, 302]
    assert QuestionVersion.objects.count() == 2


def test_many_long_options_are_refused_together(world, api_of):
    answer = api_of(world.instructor).post(URL, body(options=[c * 9000 for c in "abcdef"]), format="json")
    assert "too long" in answer.content.decode()
    assert not QuestionVersion.objects.exists()


def test_a_huge_question_in_a_file_is_named_by_its_line(db, tmp_path, capsys):
    file = tmp_path / "questions.gift"
    file.write_text(f"Stop? {{=yes ~no}}\n\n{'word ' * 3000}? {{=yes ~no}}\n")
    with pytest.raises((CommandError, SystemExit)):
        call_command("import_questions", str(file), "--json")
    [error] = json.loads(capsys.readouterr().out)["errors"]
    assert (error["row"], "too long" in error["message"]) == (3, True)


def test_a_long_question_already_stored_can_be_kept_but_cannot_grow(world, monkeypatch):
    draft = services.Draft(Content("single", Words("x" * 20_000), (Words("a"), Words("b")), Key(right=(0,))))
    with monkeypatch.context() as earlier:
        earlier.setattr(validation, "LONGEST_WORDING", 10**9)
        version = services.write(actor=world.instructor, draft=draft)
    version = services.edit(actor=world.instructor, version=version, draft=replace(draft, topic="Signals"))
    longer = replace(draft, content=replace(draft.content, stem=Words("x" * 20_001)))
    with pytest.raises(Refusal, match="too long"):
        services.edit(actor=world.instructor, version=version, draft=longer)
