"""Loading 5,000 questions by the command, from each kind of file."""

import io
import zipfile
from collections.abc import Iterator

from benchmarks import building, railway
from benchmarks.figures import Figure, expect
from benchmarks.processes import command
from benchmarks.stage import Stage
from core.sheets import write_sheet

_COUNT = 5000
_SPACE = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'


def _rows() -> Iterator[list[str]]:
    for number in range(1, _COUNT + 1):
        options = [f"Proceed at {speed} km/h as far as post {number}" for speed in (10, 15, 30, 45)]
        yield [f"What must the loco pilot do at made-up signal {number}?", *options, "abcd"[number % 4]]


def _lines() -> Iterator[str]:
    for number, (stem, *options, _key) in enumerate(_rows(), 1):
        yield f"{number}. {stem}"
        yield from (f"({letter}) {text}" for letter, text in zip("abcd", options, strict=True))
    yield "Answer key"
    yield from (f"{number}. {row[-1]}" for number, row in enumerate(_rows(), 1))


def _word_file() -> bytes:
    file = io.BytesIO()
    body = "".join(
        f'<w:p><w:r><w:rPr><w:sz w:val="22"/></w:rPr><w:t>{line}</w:t></w:r></w:p>' for line in _lines()
    )
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", f"<w:document {_SPACE}><w:body>{body}</w:body></w:document>")
    return file.getvalue()


def measure(stage: Stage) -> Iterator[Figure]:
    files = {
        "txt": "\n".join(_lines()).encode(),
        "docx": _word_file(),
        "xlsx": write_sheet(["Question", "A", "B", "C", "D", "Answer"], _rows(), ending=".xlsx"),
    }
    for ending, data in files.items():
        (path := building.scratch(f"questions.{ending}")).write_bytes(data)
        with stage.copy_of(stage.stations(railway.USUAL)):
            run = command("import_questions", path)
        expect(f"Loaded: {_COUNT} new" in run.printed, run.printed)
        yield Figure(f"Import 5,000 questions from .{ending}", run.seconds, "s", 30)
        yield Figure("Its peak memory", run.megabytes, "MB", 300)
