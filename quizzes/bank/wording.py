"""Plain text, and which language it is in."""

import re
from itertools import groupby

from core.documents.lines import ENGLISH_WORD, HINDI_WORD, is_hindi, lines_of
from core.text import match_key, tidy_copied
from quizzes.bank.content import Words

_TRUTHS = dict.fromkeys(("true", "t", "yes", "y", "सही", "सत्य", "हाँ", "हां"), True) | dict.fromkeys(
    ("false", "f", "no", "n", "गलत", "ग़लत", "असत्य", "नहीं"), False
)


def neat(text: str) -> str:
    """Tidy, with its line breaks kept."""
    lines = (tidy_copied(line) for line in lines_of(text))
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip()


def words_in(text: str) -> Words:
    """Offices often give both languages at once, on two lines or with a stroke between."""
    text = neat(text)
    if not HINDI_WORD.search(text):
        return Words(text)
    for gap in ("\n", " / "):
        runs = [(hindi, gap.join(run).strip()) for hindi, run in groupby(text.split(gap), is_hindi)]
        if len(runs) == 2 and ENGLISH_WORD.search(dict(runs)[False]):
            return Words(dict(runs)[False], dict(runs)[True])
    return Words(text_hi=text) if is_hindi(text) else Words(text)


def truth_of(text: str) -> bool | None:
    return _TRUTHS.get(match_key(text))
