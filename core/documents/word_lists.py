"""Word's automatic numbering, which is in no paragraph's text and must be counted out."""

import re
from collections import defaultdict
from typing import NamedTuple
from xml.etree.ElementTree import Element

from core.documents.numerals import numeral

# Word's names for the two Hindi series are the wrong way round: its "vowels" are क, ख, ग.
_STYLES = {
    **{"lowerLetter": "a", "upperLetter": "A", "lowerRoman": "i", "upperRoman": "I"},
    **{"hindiVowels": "क", "hindiConsonants": "अ"},
}


class _Level(NamedTuple):
    start: int
    style: str
    # Such as "(%2)", in which %2 is the number at the second level.
    text: str


def value_of(element: Element | None, name: str = "val") -> str:
    given = {} if element is None else element.attrib
    return next((value for key, value in given.items() if key.rpartition("}")[2] == name), "")


def _number(text: str, usual: int) -> int:
    return int(text) if re.fullmatch("[0-9]{1,6}", text) else usual


def _levels(holder: Element, path: str) -> dict[int, _Level]:
    return {
        _number(value_of(level, "ilvl"), 0): _Level(
            _number(value_of(level.find("{*}start")), 1),
            value_of(level.find("{*}numFmt")),
            value_of(level.find("{*}lvlText"))[:40],
        )
        for level in holder.iterfind(path)
    }


class Lists:
    def __init__(self, numbering: Element, styles: Element) -> None:
        self._kinds = {value_of(each, "abstractNumId"): each for each in numbering.iterfind("{*}abstractNum")}
        self._lists = {value_of(each, "numId"): each for each in numbering.iterfind("{*}num")}
        self._styles = {value_of(each, "styleId"): each for each in styles.iterfind("{*}style")}
        self._known: dict[str, tuple[str, dict[int, _Level]]] = {}
        # Lists of one kind share their count, unless one says that it starts again.
        self._counts: defaultdict[str, dict[int, int]] = defaultdict(dict)

    def number_for(self, properties: Element | None, style: str) -> str:
        """Call it for each paragraph in turn. Empty for one with no number, or with a bullet."""
        name, depth = self._list_of(properties, style)
        if name not in self._lists:
            return ""
        kind, levels = self._known.get(name) or self._begin(name)
        if depth not in levels or levels[depth].style in ("bullet", "none"):
            return ""
        counts = self._counts[kind]
        counts[depth] = counts.get(depth, levels[depth].start - 1) + 1
        for deeper in [each for each in counts if each > depth]:
            del counts[deeper]

        def drawn(found: re.Match[str]) -> str:
            level = levels.get(place := int(found[1]) - 1, levels[depth])
            return numeral(counts.get(place, level.start), _STYLES.get(level.style, "1"))

        text = re.sub("%([1-9])", drawn, levels[depth].text)
        return f"{text}. " if re.fullmatch(r"\w+", text) else f"{text} "

    def _list_of(self, properties: Element | None, style: str) -> tuple[str, int]:
        found = [] if properties is None else properties.findall("{*}numPr")
        for _step in range(10):
            if style in self._styles:
                found += self._styles[style].findall("{*}pPr/{*}numPr")
                style = value_of(self._styles[style].find("{*}basedOn"))
        name, depth = (
            next(filter(None, (value_of(each.find(f"{{*}}{tag}")) for each in found)), "")
            for tag in ("numId", "ilvl")
        )
        return name, _number(depth, 0)

    def _begin(self, name: str) -> tuple[str, dict[int, _Level]]:
        own = self._lists[name]
        kind = value_of(own.find("{*}abstractNumId"))
        levels = _levels(self._kinds.get(kind, own), "{*}lvl") | _levels(own, "{*}lvlOverride/{*}lvl")
        for override in own.iterfind("{*}lvlOverride"):
            if start := value_of(override.find("{*}startOverride")):
                self._counts[kind][_number(value_of(override, "ilvl"), 0)] = _number(start, 1) - 1
        self._known[name] = kind, levels
        return kind, levels
