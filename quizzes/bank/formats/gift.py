"""Reading GIFT, Moodle's text format."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from django.utils.translation import gettext as _

from core.documents.lines import lines_of
from core.sheets.cells import quoted
from quizzes.bank.content import Content, Words
from quizzes.bank.formats import moodle
from quizzes.bank.formats.markup import words_from_markup
from quizzes.bank.formats.reading import FEEDBACK, Entry, Fault, Reading, Unsupported
from quizzes.bank.question_types import TYPES
from quizzes.bank.question_types.files import FULL

BLANK = "_____"
_ESCAPE = re.compile(r"\\([\\:#=~{}n])")
_MLANG = re.compile(r"\{\s*mlang[a-z_, -]{0,40}\}", re.I)
_FORM = re.compile(r"\s*\[(html|moodle|plain|markdown)\]")
_WEIGHT = re.compile(r"\s*%(-?[0-9]{1,3}(?:\.[0-9]{1,20})?)%")
_CATEGORY = re.compile(r"\$CATEGORY ?:", re.I)
_TAG = re.compile(r"\[tag:([^\[\]]+)\]")
_SLIP = re.compile(r"slip ([0-9]{1,4})")
_TRUTHS = ("T", "TRUE", "F", "FALSE")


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
    number = staticmethod(moodle.decimal_in)

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.form, self.text = "moodle", ""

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
        self.text = answers.strip()
        by_sign = {each.gift_sign: each for each in TYPES.values()}
        kind, options, key = by_sign[_sign_of(self.text)].from_gift(self)
        return Content(kind, self._stem(before, after), options, key, self.words(explanation))

    def _stem(self, before: str, after: str) -> Words:
        sentence_is_whole = before.rstrip().endswith((".", "?", "।")) and not re.search(r"\w", after)
        return self.words(before if sentence_is_whole or not after.strip() else before + BLANK + after)

    def words(self, text: str, form: str = "") -> Words:
        if found := _FORM.match(text):
            form, text = found[1], text[found.end() :]
        return words_from_markup(_unescaped(text.strip()), form or self.form, self.reading)

    def weighted(self, answers: str) -> list[tuple[str, Decimal]]:
        if not answers.startswith(("=", "~")):
            if re.search("[=~]", _masked(_cut(answers, "#")[0])):
                raise Fault(_("Begin each answer with = if it is right, or ~ if it is wrong."))
            answers = f"={answers}"
        weighted = []
        for found in re.finditer("[=~][^=~]*", _masked(answers)):
            text = self.without_feedback(answers[found.start() + 1 : found.end()])
            if weight := _WEIGHT.match(text):
                weighted.append((text[weight.end() :], Decimal(weight[1])))
            else:
                weighted.append((text, FULL if found[0][0] == "=" else Decimal(0)))
        return weighted

    def without_feedback(self, answer: str) -> str:
        text, feedback = _cut(answer, "#")
        if feedback.strip("# \n"):
            self.reading.lose(FEEDBACK)
        return text

    def pair(self, text: str) -> tuple[Words, Words]:
        item, match = _cut(text, "->")
        return self.words(item), self.words(match, "moodle")


def _sign_of(answers: str) -> str:
    """Which of GIFT's forms the answers take."""
    if not answers:
        raise Unsupported(_("essay"))
    if answers[0] in ">#":
        return answers[0]
    if _cut(answers, "#")[0].strip().upper() in _TRUTHS:
        return "TRUE"
    return next((sign for sign in ("~", "->") if sign in _masked(answers)), "=")
