"""A file's lines, whether it is text, Word or a PDF. Its content decides, never its name."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from core.documents.lines import PAGE_BREAK, lines_of
from core.documents.pdf import is_pdf, read_pdf
from core.documents.word import WordTable, flattened, is_word, read_word
from core.errors import Refusal
from core.imports.importer import Source
from core.sheets import decode, limits
from quizzes.rulebook.importing.splitter.book import Split, split_book
from quizzes.rulebook.importing.splitter.lines import Line, tidied

# Several times the longest of rule books.
MOST_CHARACTERS, MOST_LINES, MOST_NUMBERS = 6_000_000, 150_000, 200_000
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8")
_MARKUP = re.compile(r"\s*(?:\{\\rtf|<(?:!DOCTYPE|html|\?xml))", re.I)
# A scanner's own stamp is shorter.
_LEAST_ON_A_PAGE = 30


@dataclass(frozen=True)
class Document:
    split: Split
    # The pages of a PDF that have no text.
    blank_pages: list[int]


def parse(source: Source) -> Document:
    data, name = source.data, source.tidy_name
    if len(data) > (source.max_bytes or limits.MAX_BYTES):
        raise limits.too_big(name, source.max_bytes)
    blank_pages, pages = [], []
    if is_word(data):
        rows = list(_word_rows(data, name))
    else:
        text = read_pdf(data, name) if is_pdf(data) else _text(data, name)
        pages = text.split(PAGE_BREAK)[:-1] if is_pdf(data) else []
        blank_pages = [place for place, page in enumerate(pages, 1) if len(page.strip()) < _LEAST_ON_A_PAGE]
        rows = [(number, line, False) for number, line in enumerate(lines_of(text)[: MOST_LINES + 1], 1)]
    if _is_too_much([row[1] for row in rows]):
        message = _("%(file)s has too much text for one rule book. Split it into smaller files.")
        raise Refusal("file_too_big", message % {"file": name})
    lines: list[Line] = [line for number, text, bold in rows for line in tidied(number, text, bold=bold)]
    split = split_book(lines)
    if split.passages:
        return Document(split, blank_pages)
    if (pages and len(blank_pages) == len(pages)) or {line.text for line in lines} == {"\ufffc"}:
        raise _scan(name)
    message = _("No rule was found in %(file)s. Each must begin with its number, as “199.” or “S.R. 3.12.1”.")
    raise Refusal("no_rules", message % {"file": name})


def _is_too_much(lines: list[str]) -> bool:
    if len(lines) > MOST_LINES or sum(map(len, lines)) > MOST_CHARACTERS:
        return True
    return sum(line.count(")") + line.count(". ") for line in lines) > MOST_NUMBERS


def _word_rows(data: bytes, name: str) -> Iterator[tuple[int, str, bool]]:
    for part in read_word(data, name):
        for line in flattened(part) if isinstance(part, WordTable) else [part]:
            yield line.number, line.text, "***" in line.bold[:12]


def _text(data: bytes, name: str) -> str:
    if data.startswith(_PICTURES):
        raise _scan(name)
    text = decode(data)
    if "\0" in text.rstrip("\0") or data.startswith(b"PK\3\4") or _MARKUP.match(text):
        message = _("%(file)s cannot be read as a rule book. Save it as .docx, a PDF or plain text.")
        raise Refusal("unreadable_file", message % {"file": name})
    return text


def _scan(name: str) -> Refusal:
    message = _("%(file)s holds only pictures of its pages. Load the Word file, or paste the text.")
    return Refusal("pdf_without_text", message % {"file": name})
