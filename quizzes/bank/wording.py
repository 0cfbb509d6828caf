"""Plain text, and which language it is in."""

import re
from itertools import groupby

from core.text import match_key, tidy_copied
from quizzes.bank.content import Words

RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_HINDI_WORD = re.compile(r"[\u0900-\u0963]+")
# Hindi borrows capitals, as in "SM" and "GR 199", so only small letters are a sign of English.
_ENGLISH_WORD = re.compile(r"[a-z]{2,}")
_TRUTHS = dict.fromkeys(("true", "t", "yes", "y", "सही", "सत्य", "हाँ", "हां"), True) | dict.fromkeys(
    ("false", "f", "no", "n", "गलत", "ग़लत", "असत्य", "नहीं"), False
)


def lines_of(text: str) -> list[str]:
    """As an editor counts them: `splitlines` would also break at a form feed."""
    return re.split(r"\r\n|\r|\n", text.rstrip("\0\x1a"))


def neat(text: str) -> str:
    """Tidy, with its line breaks kept."""
    lines = (tidy_copied(line) for line in lines_of(text))
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip()


def words_in(text: str) -> Words:
    """Offices often give both languages at once, on two lines or with a stroke between."""
    text = neat(text)
    if not _HINDI_WORD.search(text):
        return Words(text)
    for gap in ("\n", " / "):
        runs = [(hindi, gap.join(run).strip()) for hindi, run in groupby(text.split(gap), _is_hindi)]
        if len(runs) == 2 and _ENGLISH_WORD.search(dict(runs)[False]):
            return Words(dict(runs)[False], dict(runs)[True])
    return Words(text_hi=text) if _is_hindi(text) else Words(text)


def _is_hindi(text: str) -> bool:
    return len(_HINDI_WORD.findall(text)) * 2 > len(_ENGLISH_WORD.findall(text))


def truth_of(text: str) -> bool | None:
    return _TRUTHS.get(match_key(text))


def struck_through(text: str) -> str:
    """Plain text has no styles, but a stroke can be laid over each letter with its signs."""
    return re.sub(r"[^\s][\u0900-\u0903\u093a-\u094f]*", "\\g<0>\u0336", text)
