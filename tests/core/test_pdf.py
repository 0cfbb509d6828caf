import multiprocessing
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from django.conf import settings as real_settings

from core import pdf
from core.errors import Refusal
from tests.pdfs import pictures_of, texts_of

TEMPLATES = Path(real_settings.TEMPLATES[0]["DIRS"][0])
LINES = """
#import "/layouts/document.typ": *
#show: document-page.with(title: "Lines")
#set page(width: auto, height: 140pt, margin: 30pt)
#set text(60pt, weight: data.weight)
#for line in data.lines { page(line) }
"""


@pytest.fixture
def set_lines(settings, tmp_path):
    """Sets each line on a page of its own, in the layout that real documents use."""
    shutil.copytree(TEMPLATES / "layouts", tmp_path / "layouts")
    (tmp_path / "lines.typ").write_text(LINES)
    settings.TEMPLATES = [settings.TEMPLATES[0] | {"DIRS": [tmp_path]}]
    return lambda *lines, weight=400: pdf.render("lines.typ", {"lines": lines, "weight": weight})


def ink_of(picture):
    ink = picture < 128
    columns = ink.any(axis=0).nonzero()[0]
    return ink[:, columns[0] : columns[-1] + 1]


def alike(one, other):
    return (one & other).sum() / (one | other).sum() > 0.7


def shaping_faults(set_text):
    """Judges shapes by each other, so no stored picture is needed. Each word ends a line, as a name does."""
    ka, ki, ssa, kssa, ma, rma = (
        ink_of(picture) for picture in pictures_of(set_text("क", "कि", "ष", "क्ष", "म", "र्म"))
    )
    width, top = ka.shape[1], ma.any(axis=1).argmax()
    right = {
        "letters differ": ka.shape != ssa.shape or not alike(ka, ssa),
        # The sign is typed after the letter but drawn before it, so the letter is at the right-hand end.
        "i-matra moves left": alike(ki[top:, -width:], ka[top:]) and not alike(ki[top:, :width], ka[top:]),
        "conjunct is one letter": kssa.shape[1] < 0.75 * (width + ssa.shape[1]),
        "reph rides above": rma.shape[1] < 1.3 * ma.shape[1] and rma[: top - 4].any(),
    }
    return {name for name, holds in right.items() if not holds}


@pytest.mark.parametrize("weight", [400, 700])
def test_devanagari_is_shaped(set_lines, weight):
    assert shaping_faults(lambda *words: set_lines(*words, weight=weight)) == set()


def test_a_hindi_name_is_shaped_inside_a_latin_line(set_lines):
    alone, inside = (ink_of(picture) for picture in pictures_of(set_lines("किर्क्षि", "Shri किर्क्षि")))
    assert alike(inside[:, -alone.shape[1] :], alone)


def test_the_shaping_test_fails_on_letters_set_one_by_one(set_lines, tmp_path):
    one_by_one = LINES.replace("page(line)", "page(line.codepoints().map(box).join())")
    (tmp_path / "lines.typ").write_text(one_by_one)
    assert shaping_faults(set_lines) == {"i-matra moves left", "conjunct is one letter", "reph rides above"}


def test_the_shaping_test_fails_on_boxes(set_lines, tmp_path):
    boxes = "page(line.codepoints().map(_ => box(width: 0.5em, height: 0.7em, stroke: 3pt)).join(h(4pt)))"
    (tmp_path / "lines.typ").write_text(LINES.replace("page(line)", boxes))
    assert len(shaping_faults(set_lines)) == 4


def test_typed_text_is_never_markup(set_lines):
    typed = '#panic("x") *a* $b$ <c> @d // e'
    assert texts_of(set_lines(typed)) == [typed]


def test_a_character_that_the_font_lacks_is_shown_by_its_number(set_lines):
    assert texts_of(set_lines("A க 😀 \x00 \ud800")) == ["A [U+0B95] [U+1F600] [U+0000] [U+D800]"]


def test_every_character_that_is_let_through_can_be_printed(set_lines):
    kept = [letter for letter in map(chr, range(0x12000)) if pdf.printable(letter) == letter]
    assert len(kept) > 400
    assert set_lines(" ".join(kept)).startswith(b"%PDF")


def test_threads_and_forks_can_print_after_the_server_has(set_lines):
    with ThreadPoolExecutor(2) as threads:
        documents = list(threads.map(set_lines, ["one", "two"]))
    assert [texts_of(document) for document in documents] == [["one"], ["two"]]
    fork = multiprocessing.get_context("fork").Process(target=set_lines, args=["three"], daemon=True)
    fork.start()
    fork.join(60)
    assert fork.exitcode == 0


def test_a_document_that_takes_too_long_is_refused(set_lines, monkeypatch):
    monkeypatch.setattr(pdf, "SECONDS_ALLOWED", 0)
    with pytest.raises(Refusal, match="took too long"):
        set_lines("slow")


def test_no_template_uses_a_package_which_would_need_the_network():
    assert [path for path in TEMPLATES.rglob("*.typ") if '"@' in path.read_text()] == []
