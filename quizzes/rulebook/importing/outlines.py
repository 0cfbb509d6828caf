"""A rule as text that an instructor can mend: a line for its number and title, and one for each clause."""

import re
from dataclasses import replace
from hashlib import sha256

from django.utils.translation import gettext as _

from core.documents.lines import lines_of
from core.errors import Refusal
from core.sheets.damage import is_lost
from core.text import latin_digits, tidy_copied
from quizzes.rulebook.importing.splitter.book import Passage
from quizzes.rulebook.importing.splitter.titles import LONGEST_TITLE
from quizzes.rulebook.models import LONGEST_CLAUSE, MOST_CLAUSES

LEFT_OUT = "-"
_LONGEST_LABEL = 30
_STEP = r"\([\w\u0900-\u097f]+\)"
_RULE = re.compile(
    rf"(?:(GR|SR|Para) ?)?(\d{{1,4}}[A-Z]?(?:\.\d{{1,3}}[A-Z]?)*(?:{_STEP})*(?:[/-]\d+)?)", re.I
)
_LABEL = re.compile(rf"(?:{_STEP}|\.\d+)+")


def outline_of(passage: Passage) -> str:
    lines = [f"# {passage.kind} {passage.number}".replace("  ", " ") + f" | {passage.title}"]
    for label, text in passage.clauses.items():
        # A row of a table must not read as a clause.
        text = re.sub(r"\n(?=#|[(.]\S* ?\|)", "\n\\\\", text)
        lines.append(f"{label} | {text}" if label else text)
    return "\n\n".join(lines)


def key_of(passage: Passage) -> str:
    """By what was read, so that a mend holds for any later file with this very text."""
    return f"mend:{sha256(outline_of(passage).encode(errors='replace')).hexdigest()[:16]}"


def mended(passage: Passage, outline: str) -> list[Passage]:
    passages: list[Passage] = []
    label = ""
    for line in filter(None, map(tidy_copied, lines_of(outline))):
        left, bar, text = (part.strip() for part in line.partition("|"))
        if line.startswith("#") or not passages:
            passages.append(_begun(passage, left, text))
            label = ""
            continue
        clauses = passages[-1].clauses
        if bar and _LABEL.fullmatch(own := latin_digits(left).replace(" ", "")):
            if (label := own) in clauses:
                raise Refusal("label_twice", _("Two clauses have the same label. Give each its own."))
        else:
            text = line.removeprefix("\\")
        clauses[label] = f"{clauses.get(label, '')}\n{text}".strip()
    return [replace(each, clauses={k: text for k, text in each.clauses.items() if text}) for each in passages]


def _begun(passage: Passage, heading: str, title: str) -> Passage:
    if not (heading.startswith("#") and (found := _RULE.fullmatch(latin_digits(heading[1:].strip())))):
        message = _("“%(line)s” does not begin a rule. Write it as # GR 12 | Title.")
        raise Refusal("no_rule_number", message % {"line": heading[:60]})
    kind = (found[1] or "").upper().replace("PARA", "Para")
    return replace(passage, kind=kind, number=found[2], title=title, clauses={})


def check_fit_to_keep(passage: Passage) -> None:
    texts = [passage.title, *passage.clauses.values()]
    if any(map(is_lost, texts)):
        message = _("Some letters were lost when the file was saved. Save the original as UTF-8.")
        raise Refusal("letters_lost", message)
    if len(passage.clauses) > MOST_CLAUSES or max(map(len, texts)) > LONGEST_CLAUSE:
        message = _("A rule can have %(clauses)s clauses, each of %(length)s characters. Divide this one.")
        raise Refusal("rule_too_long", message % {"clauses": MOST_CLAUSES, "length": f"{LONGEST_CLAUSE:,}"})
    if (
        len(passage.title) > LONGEST_TITLE
        or max(map(len, [passage.number, *passage.clauses])) > _LONGEST_LABEL
    ):
        raise Refusal("label_too_long", _("Its title, its number or a label is too long. Shorten it."))
