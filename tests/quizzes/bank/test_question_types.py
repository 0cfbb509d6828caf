import ast
import re
from copy import deepcopy
from dataclasses import replace
from pathlib import Path

import pytest
from django import forms
from django.conf import settings
from django.template.loader import get_template
from django.urls import reverse

from quizzes.attempts.exams.services import finish
from quizzes.attempts.models import Quiz
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.formats.reading import Entry
from quizzes.bank.importing.exporting import entries_of, export
from quizzes.bank.models import QuestionVersion
from quizzes.bank.question_types import TYPES
from quizzes.bank.question_types.typed import Typed
from quizzes.bank.services import approve
from tests.pages import text_of
from tests.quizzes.files.steps import read
from tests.quizzes.steps import start_exam

ROOT = Path(settings.PACKAGE_DIR).parent
TEMPLATE = """
{% partialdef editor %}{{ form.value.as_field_group }}{% endpartialdef %}
{% partialdef key %}<p>At {{ content.key.value }} hours</p>{% endpartialdef %}
{% partialdef answer %}{% include "bank/question_types/shared.html#typed" %}{% endpartialdef %}
"""
DUE = Content("time", Words("When is it due?"), key=Key(value="06:30"))


def minutes_in(text):
    found = re.fullmatch(r"(\d\d?)[:.]?(\d\d)", text)
    return found and int(found[1]) * 60 + int(found[2])


class TimeOfDay(Typed):
    code = "time"
    label = "A time of day"
    template = "time.html"
    how = "The candidate types a time."
    hint = printed_hint = incomplete = "Give the time by the 24-hour clock."

    def fault(self, content):
        return "That is no time of day." if minutes_in(content.key.value) is None else None

    def key_fields(self, content):
        return {"value": forms.CharField(label="Right time", initial=content.key.value)}

    def editor_fields(self, content, row_labels):
        return self.key_fields(content)

    def from_editor(self, before, rows, given):
        return self.code, (), Key(value=given["value"])

    def dealt_key(self, content, order, matches):
        return {"value": content.key.value}

    def is_right(self, question, key, response):
        return minutes_in(response) == minutes_in(key["value"])

    def rekeyed(self, content, given):
        return replace(content, key=Key(value=given.value))

    def from_sheet(self, row):
        return self.code, (), Key(value=row.answer)


@pytest.fixture
def _time_of_day(monkeypatch, settings, tmp_path):
    monkeypatch.setitem(TYPES, "time", TimeOfDay())
    (tmp_path / "time.html").write_text(TEMPLATE)
    engines = deepcopy(settings.TEMPLATES)
    engines[0]["DIRS"].append(tmp_path)
    settings.TEMPLATES = engines


@pytest.mark.usefixtures("_time_of_day")
def test_a_new_type_is_written_sat_marked_and_exported_with_no_other_change(world, client_of):
    author, typed = client_of(world.instructor), {"stem_en": "When is it due?", "clause": "none"}
    assert "A time of day" in text_of(author.get("/questions/new/"))
    assert "no time of day" in text_of(author.post("/questions/new/time/", typed | {"value": "dawn"}))
    page = author.post("/questions/new/time/", typed | {"value": "06:30"}, follow=True)
    assert "At 06:30 hours" in text_of(page)
    version = QuestionVersion.objects.get()
    assert version.content == DUE

    approve(actor=world.principal, versions=[version])
    quiz = Quiz.objects.create(title="Timings", mode="exam", minutes=30)
    quiz.parts.create(questions=1)
    for person, answer, score in ((world.sm, "630", 1), (world.mts, "18:30", 0)):
        attempt, candidate = start_exam(world, person, quiz), client_of(person)
        paper = candidate.get(attempt.get_absolute_url())
        assert "24-hour clock" in text_of(paper)
        assert "06:30" not in text_of(paper)
        candidate.post(attempt.get_absolute_url(), {"sequence": 1, "q1": answer})
        assert attempt.answers.get().response == answer
        assert finish(actor=person, attempt=attempt).results.get().score == score

    regrade = author.post(
        reverse("attempts:regrade", args=[version.pk]), {"value": "18:30", "reason": "Evening"}
    )
    assert "At 18:30 hours" in text_of(regrade)

    for ending in (".csv", ".xlsx"):
        assert [entry.content for entry in read(export(entries_of([version]), ending).data).entries] == [DUE]


@pytest.mark.usefixtures("_time_of_day")
def test_an_export_names_a_question_whose_type_gift_lacks():
    assert export([Entry(DUE)], ".gift").losses == [
        "GIFT has no questions of this type, so this one is left out: “When is it due?”"
    ]


@pytest.mark.parametrize("code", TYPES)
def test_each_type_has_its_wording_and_its_markup(code):
    kind = TYPES[code]
    assert all((kind.label, kind.how, kind.printed_hint, kind.incomplete))
    assert len(code) <= QuestionVersion._meta.get_field("type").max_length
    for part in ("editor", "key", "answer"):
        get_template(f"{kind.template}#{part}")


def test_no_two_types_share_a_name_or_sign_in_a_file():
    names = [name for kind in TYPES.values() for name in (*kind.moodle_names, kind.gift_sign) if name]
    assert len(names) == len(set(names))


MAY_NAME_A_TYPE = {
    # They infer the type where a file does not say.
    "quizzes/bank/formats/keys.py",
    "quizzes/bank/formats/paper/reading.py",
    "quizzes/bank/formats/sheet_rows.py",
    # They write questions.
    "dfcc_training/demo/questions.py",
    "dfcc_training/demo/results.py",
    "quizzes/attempts/papers/draw.py",
}


def names_a_type(path):
    """By its code, its member of `Type`, or its module. A widget's class or input mode may read the same."""
    source, codes = path.read_text(), "|".join(TYPES)
    if path.suffix != ".py":
        return bool(re.search(rf"""(?:[=!]=| in) *["']({codes})["']""", source))
    source = re.sub(r"'(class|inputmode)': '\w+'", "", ast.unparse(ast.parse(source)))
    return bool(re.search(rf"'({codes})'|\bType\.({codes.upper()})\b|question_types\.({codes})\b", source))


def test_no_type_is_named_outside_its_own_place():
    folders = ("quizzes", "dfcc_training", "templates")
    files = [
        path
        for each in folders
        for path in (ROOT / each).rglob("*")
        if path.suffix in (".py", ".html", ".js")
    ]
    elsewhere = [path for path in files if not {"question_types", "migrations"} & set(path.parts)]
    assert {path.relative_to(ROOT).as_posix() for path in elsewhere if names_a_type(path)} == MAY_NAME_A_TYPE
