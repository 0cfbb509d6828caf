"""Telling a rule's title from its first words."""

import re

from quizzes.rulebook.importing.splitter.wording import (
    BRACKETED,
    TITLE_DASH,
    cites_clause,
    is_cited,
    is_sentence,
    leads_on,
)

LONGEST_TITLE = 200
_WEAKER_ENDS = re.compile(r"[:ः] ?[-–—]*|\n|,? [-–] |[-–](?=\s|\()|[.।](?= ?\(| \d+\.)| (?=\([1aक]\))|$")
_NUMBERED = re.compile(rf"{BRACKETED}|\d+\.")


def split_title(text: str) -> tuple[str, int]:
    """The title, and where the text after it begins. Many a subsidiary rule has none."""
    opening = text[: LONGEST_TITLE + 10]
    if re.match(rf"{BRACKETED}|[\"“]|\n", text):
        return "", 0
    dash = TITLE_DASH.search(opening)
    if dash and _is_one_phrase(opening[: dash.start()]):
        has_stop = dash[0][0] in ".।"
        if has_stop or not is_sentence(opening[: dash.start()]):
            return _neat(opening[: dash.start()]), dash.end()
    for end in _WEAKER_ENDS.finditer(opening):
        title, rest = opening[: end.start()], text[end.end() :].lstrip()
        if is_sentence(title) or not _is_one_phrase(title) or not rest:
            break
        is_citation = rest[0] == "(" and (
            cites_clause(title) or is_cited(re.sub(BRACKETED, "", rest[:40], count=1))
        )
        if not (is_citation or leads_on(title)) and (
            rest[0] != "(" or "\n" in end[0] or _NUMBERED.match(rest)
        ):
            return _neat(title), end.end()
    return "", 0


def _is_one_phrase(title: str) -> bool:
    has_break = re.search(r"(?<!etc)(?<=[a-z]{3})\.\s+\S|।\s*\S|[\n:;]\s*(?:\(|\d+\.)|[.:-]\n\S", title)
    return 0 < len(title) <= LONGEST_TITLE and not has_break


def _neat(title: str) -> str:
    return " ".join(title.split()).rstrip(" .।,:-–—")
