"""Importers know headings and cells by their Hindi labels too. They must go on knowing those of `v1`."""

import json
from pathlib import Path

import pytest
from django.core.management import call_command
from django.utils import translation

from competency.certificates.importing import columns as register
from competency.roster.importing import layout as roster
from competency.roster.importing.reading import _code_named, _kinds_by_name
from core.imports import importing as stations
from core.sheets.headers import Matcher
from core.staff.posts import post_named
from core.text import match_key
from quizzes.bank.formats import columns as questions
from quizzes.bank.models import QuestionVersion

LABELS = json.loads((Path(__file__).parent / "hindi_labels.json").read_text(encoding="utf-8"))
FILES = {"register": register, "stations": stations, "roster": roster, "questions": questions}


@pytest.mark.parametrize("file", FILES)
def test_each_heading_finds_its_column(file):
    found = Matcher(FILES[file].COLUMNS, {}).match(list(LABELS[file]))
    assert found == {key: [place] for place, key in enumerate(LABELS[file].values())}


@pytest.mark.parametrize(
    ("cells", "read"),
    [
        ("posts", post_named),
        ("shifts", lambda cell: _code_named(cell, {})),
        ("kinds of duty", lambda cell: _kinds_by_name().get(match_key(cell))),
    ],
)
def test_each_cell_means_what_it_did(cells, read):
    assert {cell: read(cell) for cell in LABELS[cells]} == LABELS[cells]


def test_questions_keep_their_cadres(db, tmp_path):
    sheet = tmp_path / "questions.csv"
    rows = [f"प्रश्न {number}?,क,ख,A,{cell}" for number, cell in enumerate(LABELS["cadres"])]
    sheet.write_text("\n".join(["प्रश्न,विकल्प A,विकल्प B,उत्तर,संवर्ग", *rows]), encoding="utf-8")
    with translation.override("hi"):
        call_command("import_questions", sheet)
    found = QuestionVersion.objects.order_by("pk").values_list("cadres", flat=True)
    assert list(found) == [[cadre] for cadre in LABELS["cadres"].values()]
