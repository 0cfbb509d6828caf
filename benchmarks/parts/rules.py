"""Loading a made-up rule book of 500 pages by the command, from a PDF and from text."""

import subprocess
import sys
from collections.abc import Iterator
from textwrap import wrap

from benchmarks import building, railway
from benchmarks.figures import Figure, expect
from benchmarks.processes import command
from benchmarks.stage import Stage

_PAGES, _LINES_ON_A_PAGE = 500, 48
_DUTY = "the porter shall polish each brass kettle of the tea room before noon, as in clause (b) of rule 14"


def _rules() -> Iterator[list[str]]:
    for place in range(_PAGES * _LINES_ON_A_PAGE):
        chapter, within = divmod(place, 60)
        number = f"{chapter + 1}.{within + 1:02}"
        paragraphs = [
            f"{number}. Care of kettle {place}.—(1) On day {place}, {_DUTY}.",
            f"(2) In the rains,— (a) {_DUTY}; and",
            f"(b) {_DUTY}, namely:—",
            *(f"({numeral}) {_DUTY};" for numeral in ("i", "ii", "iii")),
            f"(3) In winter, {_DUTY}.",
            f"S.R. {number}.1 On holidays {_DUTY}.",
        ]
        yield [line for paragraph in paragraphs for line in wrap(paragraph, 85)]


def _book() -> tuple[list[list[str]], int]:
    """Its pages, and how many rules they hold."""
    lines, count = list[str](), 0
    for rule in _rules():
        if len(lines) + len(rule) > _PAGES * _LINES_ON_A_PAGE:
            break
        lines, count = lines + rule, count + 2
    starts = range(0, len(lines), _LINES_ON_A_PAGE)
    return [
        ["Museum Handbook", *lines[at : at + _LINES_ON_A_PAGE], str(n)] for n, at in enumerate(starts, 1)
    ], count


def _pdf(pages: list[list[str]]) -> bytes:
    source = "#set text(9pt)\n" + "\n#pagebreak()\n".join(
        " \\\n".join(f'#"{line}"' for line in page) for page in pages
    )
    program = "import sys, typst; sys.stdout.buffer.write(typst.compile(sys.stdin.buffer.read()))"
    return subprocess.run(
        [sys.executable, "-c", program], input=source.encode(), capture_output=True, check=True
    ).stdout


def measure(stage: Stage) -> Iterator[Figure]:
    pages, count = _book()
    files = {"txt": "\n\f".join("\n".join(page) for page in pages).encode(), "pdf": _pdf(pages)}
    for ending, data in files.items():
        (path := building.scratch(f"rules.{ending}")).write_bytes(data)
        with stage.copy_of(stage.stations(railway.USUAL)):
            run = command("import_rules", path)
        expect(f"Loaded: {count} new" in run.printed, run.printed)
        yield Figure(f"Import a rule book of {_PAGES} pages from .{ending}", run.seconds, "s", 60)
        yield Figure("Its peak memory", run.megabytes, "MB", 500)
