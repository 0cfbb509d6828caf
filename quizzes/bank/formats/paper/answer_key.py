"""A key apart from its questions: a list, a row of pairs, or a row of numbers above their answers."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from core.documents.lines import Line
from quizzes.bank.formats.paper.lines import ANSWER, EXPLANATION, HEADING, LETTER, numbering_of
from quizzes.bank.formats.paper.options import begins_options

_TITLE = re.compile(
    r"\W*(?:(?:correct |model )?ans(?:wer)?s?(?: ?keys?| sheet)?|keys?(?: answers?)?"
    r"|उत्तर ?(?:माला|कुंजी|तालिका|सूची)?)"
    r"(?![\w\u0900-\u0963])(?: (?:to|for|of|with|and|&|एवं|और) [^:]{1,40})?[\s:/.–—ः-]*",
    re.I,
)
_LABEL = re.compile(
    r"(?:(?:q(?:ues(?:tion)?)?|s[lr]?|no|ans(?:wer)?|key|correct|option|प्रश्न|प्र|क्र|सं|संख्या|उत्तर|सही)(?![a-z\u0900-\u0963])[\s.:|/]*)+",
    re.I,
)
_BRACKETED = rf"[(\[] ?(?:{LETTER}|\d) ?[)\]]"
_VALUE = rf"(?:{_BRACKETED}|(?:{LETTER}|true|false|t|सही|गलत|सत्य|असत्य)(?![\w\u0900-\u0963])\)?)"
_NUMBER = r"(?:ans\.? ?|q\.? ?|प्रश्न ?|प्र\.? ?)?\(?(\d{1,5})"
_PAIR = re.compile(
    rf"{_NUMBER}(?:[\s.):=|–—→-]*({_VALUE}(?: ?(?:,|&|and|और) ?{_VALUE})*)"
    r"|\s?[-–:)]\s?(\d)(?!\d)|\. (\d)(?!\d))[\s,;.|]*",
    re.I,
)


# Empty lines and headings within a key.
_MOST_BETWEEN = 12


class Keyed(NamedTuple):
    line: int
    number: int
    answer: str


def split_at_keys(lines: Sequence[Line]) -> Iterator[tuple[list[Line], list[Keyed]]]:
    """Each paper in the file, with the key that follows it."""
    paper: list[Line] = []
    place = 0
    while place < len(lines):
        keys, end = _key_from(lines, place) if lines[place].text and paper else ([], place)
        if keys:
            yield paper, keys
            paper, place = [], end
        else:
            paper.append(lines[place])
            place += 1
    yield paper, []


def _key_from(lines: Sequence[Line], place: int) -> tuple[list[Keyed], int]:
    """The key that begins at this line, if one does, and the place after it."""
    first = lines[place]
    title = _TITLE.match(first.text)
    rest = first.part(title.end()) if title else first
    if title and (again := _TITLE.fullmatch(rest.text)):
        rest = rest.part(again.end())
    if title and rest.text and ANSWER.match(first.text) and not _is_whole_key(_pairs(rest), lines, place):
        return [], place
    keys: list[Keyed] = []
    end = place
    while place < min(len(lines), end + _MOST_BETWEEN):
        line = rest if place == end and not keys else lines[place]
        if found := _pairs(line, numbers_too=bool(title)):
            place += 1
        elif (title or not line.text.isdecimal()) and (found := _across(line, lines[place + 1 : place + 2])):
            place += 2
        elif title and keys and (why := EXPLANATION.fullmatch(line.text)):
            last = keys.pop()
            found = [last._replace(answer=f"{last.answer}{'.' * last.answer.isalpha()} {why[1]}")]
            place += 1
        elif not line.text or _LABEL.fullmatch(line.text) or (title and _is_title(line.text)):
            place += 1
            continue
        elif title and (found := _in_words(lines, place, keys, line)):
            place += 1
        else:
            break
        keys += found
        end = place
    return keys, end


def _is_title(text: str) -> bool:
    return bool(_TITLE.fullmatch(text) or HEADING.fullmatch(text))


def _is_whole_key(pairs: list[Keyed], lines: Sequence[Line], place: int) -> bool:
    """After "Answer:", pairs may instead be the answer to a matching question just above."""
    numbered = (numbering_of(line.text) for line in lines[max(0, place - 400) : place])
    answered = any(ANSWER.match(line.text) for line in lines[max(0, place - 12) : place])
    return bool(pairs) and not answered and any(each and each.number == pairs[-1].number for each in numbered)


def _pairs(line: Line, *, numbers_too: bool = True) -> list[Keyed]:
    text, found, start = line.text.strip("| \t"), [], 0
    while pair := _PAIR.match(text, start):
        is_number = not pair[2] or any(map(str.isdecimal, pair[2]))
        if is_number and not numbers_too:
            return []
        found.append(Keyed(line.number, int(pair[1]), pair[2] or pair[3] or pair[4]))
        start = pair.end()
    # "1. True" alone is more often an option than a key.
    is_lone_word = len(found) == 1 and len(found[0].answer.strip("()[] ")) > 2 and "," not in found[0].answer
    return found if start == len(text) and (numbers_too or not is_lone_word) else []


def _across(upper: Line, below: Sequence[Line]) -> list[Keyed]:
    def cells(line: Line) -> list[str]:
        text = line.text.strip("| \t")
        label = _LABEL.match(text)
        return re.split(r"[\s|]+", text[label.end() if label else 0 :])

    numbers = cells(upper) if below else []
    if not numbers or not all(re.fullmatch(r"(?:Q\.?)?\d{1,5}\.?", each) for each in numbers):
        return []
    answers = cells(below[0])
    if len(answers) != len(numbers) or not all(
        re.fullmatch(rf"{_VALUE}(?:,{_VALUE})*|\d", each, re.I) for each in answers
    ):
        return []
    return [
        Keyed(below[0].number, int(number.strip("Q.")), each)
        for number, each in zip(numbers, answers, strict=True)
    ]


def _in_words(lines: Sequence[Line], place: int, earlier: list[Keyed], line: Line) -> list[Keyed]:
    """Such as "3. red" or "4. (b) Green". Not the first question of another paper."""
    numbering = numbering_of(line.text)
    if not numbering or numbering.number is None or (earlier and numbering.number <= earlier[-1].number):
        return []
    answer = line.part(numbering.end).text
    following = next((each.text for each in lines[place + 1 : place + 4] if each.text), "")
    if not answer or "?" in answer or "__" in answer or begins_options(following):
        return []
    return [Keyed(line.number, numbering.number, answer)]
