"""Reading GIFT, Moodle's text format."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from django.utils.translation import gettext as _

from core.sheets.cells import quoted
from quizzes.bank.content import TRUE_AND_FALSE, Content, Key, Type, Words
from quizzes.bank.formats import moodle
from quizzes.bank.formats.markup import words_from_markup
from quizzes.bank.formats.reading import FEEDBACK, Entry, Fault, Reading, Unsupported
from quizzes.bank.formats.wording import lines_of

BLANK = "_____"
_ESCAPE = re.compile(r"\\([\\:#=~{}n])")
_MLANG = re.compile(r"\{\s*mlang[a-z_, -]{0,40}\}", re.I)
_FORM = re.compile(r"\s*\[(html|moodle|plain|markdown)\]")
_WEIGHT = re.compile(r"\s*%(-?[0-9]{1,3}(?:\.[0-9]{1,20})?)%")
_CATEGORY = re.compile(r"\$CATEGORY ?:", re.I)
_TAG = re.compile(r"\[tag:([^\[\]]+)\]")
_SLIP = re.compile(r"slip ([0-9]{1,4})")
# After ">": how many items to show, then settings such as "RANDOM VERTICAL ABSOLUTE_POSITION SHOW abc".
_ORDERING_SETTINGS = re.compile(
    r">\s*\d*(?:\s*\b(?:ALL|EXACT|RANDOM|REL|CONTIG(?:UOUS)?|HORI(?:ZONTAL)?|VERT(?:ICAL)?"
    r"|ABS(?:OLUTE)?|RELATIVE|[A-Z]+(?:_[A-Z]+)+|SHOW|HIDE)\b)*"
    r"(?:[ \t]+(?:[HV01]|TRUE|FALSE|YES|NO|none|123|abc|ABCD|iii|IIII)\b"
    r"|[ \t]+[A-Z_]+(?=.*\n))*"
)
_TRUTHS = {"T": 0, "TRUE": 0, "F": 1, "FALSE": 1}


@dataclass
class _Block:
    line: int = 0
    lines: list[str] = field(default_factory=list)
    tags: list[str] = field(default_factory=list)
    # The last brace met, which tells whether the answers are still open.
    brace: str = ""

    def ends_before(self, line: str, *, after_blank: bool) -> bool:
        if self.brace == "{":
            return after_blank and not line.startswith(("=", "~", "#", "}"))
        if self.brace == "}" and line.startswith("::"):
            return True
        return after_blank and bool(self.brace or not line.startswith("{"))


def read_gift(text: str) -> Reading:
    reading = Reading()
    topic, labels = moodle.category("")
    for block in _blocks(text):
        source = "\n".join(block.lines)
        if found := _CATEGORY.match(source):
            topic, labels = moodle.category(source[found.end() :])
            continue
        title, source = _titled(source)
        slip = next((int(found[1]) for tag in block.tags if (found := _SLIP.fullmatch(tag))), None)
        with reading.question(block.line, quoted(_unescaped(title or source))):
            content = _Question(reading).read(source)
            reading.add(Entry(content, block.line, topic, slip=slip, labels=(*block.tags, *labels)))
    return reading


def _blocks(text: str) -> Iterator[_Block]:
    block, after_blank = _Block(), False
    tags: list[str] = []
    for number, line in enumerate(map(str.strip, lines_of(text)), 1):
        if not line:
            after_blank = True
        elif line.startswith("//"):
            tags += _TAG.findall(line)
        else:
            is_category = bool(_CATEGORY.match(line))
            if block.lines and (is_category or block.ends_before(line, after_blank=after_blank)):
                yield block
                block = _Block()
            after_blank = False
            if is_category:
                yield _Block(number, [line])
                continue
            block.line = block.line or number
            block.lines.append(line)
            block.tags, tags = block.tags + tags, []
            block.brace = [block.brace, *re.findall("[{}]", _masked(line))][-1]
    if block.lines:
        yield block


def _masked(text: str) -> str:
    """The same length, with nothing escaped left to be mistaken for syntax."""
    return _MLANG.sub(lambda found: "_" * len(found[0]), _ESCAPE.sub("__", text))


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: "\n" if found[1] == "n" else found[1], text)


def _cut(text: str, mark: str) -> tuple[str, str]:
    place = _masked(text).find(mark)
    return (text, "") if place < 0 else (text[:place], text[place + len(mark) :])


def _titled(source: str) -> tuple[str, str]:
    return _cut(source[2:], "::") if source.startswith("::") and "::" in source[2:] else ("", source)


class _Question:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.form = "moodle"

    def read(self, source: str) -> Content:
        braces = "".join(re.findall("[{}]", _masked(source)))
        if not braces:
            raise Unsupported(_("description"))
        if braces != "{}":
            if re.search(r"\{\d*:[A-Z_]+:", _masked(source)):
                raise Unsupported(_("cloze"))
            message = _(
                "A question needs one pair of braces around its answers. Put a blank line between "
                "questions, and a backslash before any other brace."
            )
            raise Fault(message)
        if found := _FORM.match(source):
            self.form, source = found[1], source[found.end() :]
        before, rest = _cut(source, "{")
        inside, after = _cut(rest, "}")
        answers, explanation = _cut(inside, "####")
        kind, options, key = self._shape(answers.strip())
        return Content(kind, self._stem(before, after), options, key, self._words(explanation))

    def _stem(self, before: str, after: str) -> Words:
        sentence_is_whole = before.rstrip().endswith((".", "?", "।")) and not re.search(r"\w", after)
        return self._words(before if sentence_is_whole or not after.strip() else before + BLANK + after)

    def _words(self, text: str, form: str = "") -> Words:
        if found := _FORM.match(text):
            form, text = found[1], text[found.end() :]
        return words_from_markup(_unescaped(text.strip()), form or self.form, self.reading)

    def _shape(self, answers: str) -> moodle.Shape:
        if not answers:
            raise Unsupported(_("essay"))
        if settings := _ORDERING_SETTINGS.match(answers):
            items = filter(str.strip, answers[settings.end() :].split("\n"))
            return Type.ORDERING, tuple(self._words(item) for item in items), Key()
        if answers.startswith("#"):
            return self._numeric(answers[1:].strip())
        if (truth := _cut(answers, "#")[0].strip().upper()) in _TRUTHS:
            self._without_feedback(answers)
            return Type.TRUE_FALSE, TRUE_AND_FALSE, Key(right=(_TRUTHS[truth],))
        weighted = self._weighted(answers)
        if "~" in _masked(answers):
            return moodle.choice([(self._words(text), weight) for text, weight in weighted], self.reading)
        if "->" in _masked(answers):
            return moodle.matching([self._pair(text) for text, _weight in weighted])
        # What a candidate types is compared as it stands, so "&lt;" here is no entity.
        return moodle.short([(self._words(text, "plain"), weight) for text, weight in weighted], self.reading)

    def _weighted(self, answers: str) -> list[tuple[str, Decimal]]:
        if not answers.startswith(("=", "~")):
            if re.search("[=~]", _masked(_cut(answers, "#")[0])):
                raise Fault(_("Begin each answer with = if it is right, or ~ if it is wrong."))
            answers = f"={answers}"
        weighted = []
        for found in re.finditer("[=~][^=~]*", _masked(answers)):
            text = self._without_feedback(answers[found.start() + 1 : found.end()])
            if weight := _WEIGHT.match(text):
                weighted.append((text[weight.end() :], Decimal(weight[1])))
            else:
                weighted.append((text, moodle.FULL if found[0][0] == "=" else Decimal(0)))
        return weighted

    def _without_feedback(self, answer: str) -> str:
        text, feedback = _cut(answer, "#")
        if feedback.strip("# \n"):
            self.reading.lose(FEEDBACK)
        return text

    def _pair(self, text: str) -> tuple[Words, Words]:
        item, match = _cut(text, "->")
        return self._words(item), self._words(match, "moodle")

    def _numeric(self, answers: str) -> moodle.Shape:
        weighted = self._weighted(answers if answers.startswith("=") else f"={answers}")
        return moodle.numeric(
            [(_span(text), weight) for text, weight in weighted if weight > 0], self.reading
        )


def _span(text: str) -> tuple[Decimal, Decimal]:
    """The value and tolerance of "3:2" or "1..5"."""
    if ".." in text:
        low, high = map(moodle.decimal_in, text.split("..", 1))
        return (low + high) / 2, abs(high - low) / 2
    value, _colon, tolerance = text.partition(":")
    return moodle.decimal_in(value), moodle.decimal_in(tolerance or "0")
