"""A line of a document, and plain text in place of its styles."""

import re
from typing import NamedTuple

PAGE_BREAK = "\f"
RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
PAGE_NUMBER = re.compile(
    r"(?:.{0,80}[\s|–-])?(?:page|pg\.?|पृष्ठ|पेज)(?: ?no\.?| सं\.?| संख्या)?[ :|-]*\d+"
    r"(?: ?(?:of|/|का|में से) ?\d+)?(?:\s+[|–-].{0,80}|\s{2}.{0,80})?"
    r"|[-–—] ?\d+ ?[-–—]|\d+ ?\| ?p ?a ?g ?e|\d+ of \d+"
    r"|\(?(?:p\.? ?t\.? ?o|contd|continued|कृ\.? ?पृ\.? ?उ|क्रमशः)[.…\s\d]*\)?",
    re.I,
)
HINDI_WORD = re.compile(r"[\u0900-\u0963]+")
# Hindi borrows capitals, as in "SM" and "GR 199", so only small letters are a sign of English.
ENGLISH_WORD = re.compile(r"[a-z]{2,}")


class Line(NamedTuple):
    number: int
    text: str
    # A "*" under each character that is in bold. Empty where none is.
    bold: str = ""

    def part(self, start: int, end: int | None = None) -> "Line":
        text = self.text[start:end]
        start += len(text) - len(text.lstrip())
        return Line(self.number, text.strip(), self.bold[start : start + len(text.strip())])


def lines_of(text: str) -> list[str]:
    """As an editor counts them: `splitlines` would also break at a form feed."""
    return re.split(r"\r\n|\r|\n", text.rstrip("\0\x1a"))


def is_hindi(text: str) -> bool:
    return len(HINDI_WORD.findall(text)) * 2 > len(ENGLISH_WORD.findall(text))


def struck_through(text: str) -> str:
    """Plain text has no styles, but a stroke can be laid over each letter with its signs."""
    return re.sub(r"[^\s][\u0900-\u0903\u093a-\u094f]*", "\\g<0>\u0336", text)
