"""Page numbers, running heads and lists of contents, which are in the book but are no part of a rule."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from core.documents.lines import PAGE_BREAK, PAGE_NUMBER
from core.text import match_key
from quizzes.rulebook.importing.splitter.lines import Line
from quizzes.rulebook.importing.splitter.numbers import CHAPTER, number_in
from quizzes.rulebook.importing.splitter.wording import BRACKETED, TITLE_DASH, cites, is_sentence

_EDGE_LINES = 3
_BARE = re.compile(r"\[? ?(\d{1,4}) ?[\]-]?")
_MARKED = re.compile(rf"{BRACKETED}|\w{{1,4}}[.)] |.* \(\w\) (?:of|के) ")
_OF_GAZETTE = re.compile(r"THE GAZETTE OF INDIA ?:|भारत का राजपत्र ?:|^Indian Kanoon - http")
_OF_BOOK = re.compile(
    r"(?i:rules|manual|नियम)\W{1,3}\d{4}|(?i:general (?:and|&) subsidiary rules)|G ?& ?SR|GENERAL RULES"
    r"|नियमावली|एवं सहायक नियम|DFC\w*[ -]GR|RAILWAYS?$"
)
_LEADERS = re.compile(r"(?:\. ?){4,} ?\|? ?[\divx-]+$|…+\.* ?[\divx-]+$")
_CONTENTS = re.compile(
    r"(?:table of )?contents|index|arrangement of \w+|विषय[- ]?सूची|अनुक्रमणिका|विषयानुक्रम", re.I
)


def without_furniture(lines: Sequence[Line]) -> tuple[list[Line], list[Line]]:
    """The book, and what was dropped from it."""
    breaks = {place for place, line in enumerate(lines) if line.text == PAGE_BREAK}
    numbers = set(_page_numbers(lines, breaks))
    gone = numbers | set(_running_heads(lines, breaks | numbers))
    kept = [line for place, line in enumerate(lines) if place not in gone and place not in breaks]
    return kept, [lines[place] for place in sorted(gone)]


def _page_numbers(lines: Sequence[Line], breaks: set[int]) -> Iterator[int]:
    bare = {}
    for place, line in enumerate(lines):
        if len(line.text) > 170:
            continue
        if found := _BARE.fullmatch(line.plain):
            bare[place] = int(found[1])
        elif _OF_GAZETTE.search(line.text) or (PAGE_NUMBER.fullmatch(line.plain) and _may_run(line)):
            yield place
    places = list(bare)
    for index, place in enumerate(places):
        # A figure in a table or a sentence can stand alone too, but does not count up through the book.
        others = places[max(index - 3, 0) : index + 4]
        counts_up = any(bare[each] - bare[place] == (1 if each > place else -1) for each in others)
        stands_apart = place - 1 not in bare and place + 1 not in bare
        at_edge = place in (0, len(lines) - 1) or not breaks.isdisjoint((place - 1, place + 1))
        spaced = not at_edge and lines[place + 1].number - lines[place - 1].number > 3
        if at_edge or (stands_apart and (counts_up or (spaced and not cites(lines[place - 1].text)))):
            yield place


def _running_heads(lines: Sequence[Line], breaks: set[int]) -> Iterator[int]:
    shapes = {place: _shape(line) for place, line in enumerate(lines) if _may_run(line)}
    edges = set(_edges(shapes, breaks, len(lines))) if breaks else set()
    anywhere, at_edges = Counter(shapes.values()), Counter(shapes[place] for place in edges)
    chapters, title = set(), None
    for place, shape in shapes.items():
        # A chapter's own heading, with its title, is often the first of its running heads.
        if CHAPTER.match(lines[place].plain):
            is_own = lines[place].text not in chapters
            chapters.add(lines[place].text)
            title = place + 1 if is_own else None
        else:
            is_own = place == title and not _names_the_book(lines[place])
        # In a long book, two pages may begin with the same words by chance.
        least = 2 if len(breaks) < 10 or lines[place].text.isupper() else 3
        runs = place in edges and at_edges[shape] >= least and at_edges[shape] * 2 >= anywhere[shape]
        if not is_own and (runs or (anywhere[shape] > 1 and _names_the_book(lines[place]))):
            yield place


def _edges(shapes: dict[int, str], breaks: set[int], count: int) -> Iterator[int]:
    for turn in (-1, count, *breaks):
        for step in (-1, 1):
            for place in range(turn + step, turn + step * (_EDGE_LINES + 1), step):
                if place not in shapes or place in breaks:
                    break
                yield place


def _may_run(line: Line) -> bool:
    text = line.plain
    if len(text) > 130 or text == PAGE_BREAK or _MARKED.match(text) or is_sentence(text):
        return False
    if re.search(r"[;:,।–—]$|[a-z]{3}\.$|\b(?:at|on|see) page", text) or number_in(text):
        return False
    return not text[:1].islower() or bool(re.match(r"www\.|http|page", text))


def _names_the_book(line: Line) -> bool:
    small_words = re.findall(r"\b[a-z]{4,}", line.text)
    is_title = not small_words and len(line.text.split()) < 14 and not line.text.endswith(".")
    return is_title and bool(_OF_BOOK.search(line.plain))


def _shape(line: Line) -> str:
    return re.sub(r"[\d\W]+", "", match_key(line.text))


def without_contents(lines: Sequence[Line]) -> tuple[list[Line], list[Line]]:
    """A list of contents stands at the head of the book or a chapter, and its first entry comes again."""
    entries = {place: key for place, line in enumerate(lines) if (key := _entry(line))}
    last_seen = {key: place for place, key in entries.items()}
    gone = {place for place, line in enumerate(lines) if _LEADERS.search(line.plain[-40:])}
    may_begin, is_first = True, True
    for place, line in enumerate(lines):
        if _CONTENTS.fullmatch(line.text) or CHAPTER.match(line.plain):
            may_begin = True
        elif place in entries and place not in gone:
            if (may_begin or is_first) and last_seen[entries[place]] > place:
                gone.update(_list_from(place, lines, entries))
            may_begin = is_first = False
    return [each for place, each in enumerate(lines) if place not in gone], [lines[p] for p in sorted(gone)]


def _entry(line: Line) -> tuple[str, str] | None:
    number = number_in(line.plain.replace(" | ", " "))
    if number is None or number.kind == "SR" or number.rest[:1].islower():
        return None
    return number.digits + number.tail, match_key(number.rest)[:4]


def _list_from(first: int, lines: Sequence[Line], entries: dict[int, tuple[str, str]]) -> range:
    last, count = first, 0
    for place in range(first, len(lines)):
        text = lines[place].plain
        dash = TITLE_DASH.search(text)
        has_text = (
            re.match(BRACKETED, text)
            or len(text) > 200
            or (dash and match_key(text[dash.end() :]).strip("0123456789"))
        )
        is_prose = place not in entries and is_sentence(text)
        if (
            has_text
            or is_prose
            or place - last > 6
            or (place > first and entries.get(place) == entries[first])
        ):
            break
        if place in entries:
            last, count = place, count + 1
    return range(first, last + 1) if count > 1 else range(0)
