"""Reading Moodle XML. A file that declares entities is refused, so none is ever expanded."""

from dataclasses import replace
from decimal import Decimal
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, tostring

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser
from django.utils.translation import gettext as _

from core.errors import Refusal
from core.sheets import Problem
from core.sheets.cells import quoted
from quizzes.bank.content import TRUE_AND_FALSE, Content, Key, Type, Words
from quizzes.bank.formats import moodle
from quizzes.bank.formats.markup import words_from_markup
from quizzes.bank.formats.reading import FEEDBACK, Entry, Fault, Reading, Unsupported
from quizzes.bank.formats.wording import truth_of, words_in

_FEEDBACK = ("answer/feedback", "correctfeedback", "partiallycorrectfeedback", "incorrectfeedback", "hint")


class _NumberedTree(TreeBuilder):
    """Remembers the line on which each question begins."""

    def __init__(self) -> None:
        super().__init__()
        self.parser = DefusedXMLParser(target=self)
        self.questions: list[tuple[int, Element]] = []

    def start(self, tag: str, attrs: dict[str, str], /) -> Element:
        element = super().start(tag, attrs)
        if tag == "question":
            self.questions.append((self.parser.parser.CurrentLineNumber, element))
        return element


def read_moodle_xml(text: str) -> Reading:
    reading, tree = Reading(), _NumberedTree()
    body = text.lstrip()
    blank_lines = text.count("\n", 0, len(text) - len(body))
    try:
        tree.parser.feed(body.rstrip("\0\x1a"))
        tree.parser.close()
    except DefusedXmlException:
        message = _("The file declares XML entities, which are never expanded. Remove its DOCTYPE.")
        raise Refusal("xml_entities", message) from None
    except ParseError as error:
        message = _("The XML is broken here (%(cause)s). Export the file again.")
        cause = str(error).partition(":")[0]
        return Reading(errors=[Problem(error.position[0] + blank_lines, None, message % {"cause": cause})])
    topic, labels = moodle.category("")
    for line, element in tree.questions:
        if element.get("type") == "category":
            topic, labels = moodle.category(_text(element.find("category")))
            continue
        tags = tuple(map(_text, element.iterfind("tags/tag")))
        with reading.question(line + blank_lines, quoted(_text(element.find("name")))):
            content = _Question(element, reading).read()
            reading.add(Entry(content, line + blank_lines, topic, labels=tags + labels))
    return reading


def _text(element: Element | None) -> str:
    """Old files put the text straight into the element. Some leave its HTML unescaped."""
    if element is None:
        return ""
    inner = element.find("text")
    if inner is None:
        return (element.text or "").strip()
    return ((inner.text or "") + "".join(tostring(each, "unicode") for each in inner)).strip()


class _Question:
    def __init__(self, element: Element, reading: Reading) -> None:
        self.element = element
        self.reading = reading
        self.answers = element.findall("answer")

    def read(self) -> Content:
        kind, options, key = self._shape()
        if any(_text(each) for path in _FEEDBACK for each in self.element.iterfind(path)):
            self.reading.lose(FEEDBACK)
        if _text(self.element.find("image")):
            self.reading.lose(_("A picture attached in the manner of Moodle 1 is left out."))
        stem, explanation = (
            self._words(self.element.find(tag)) for tag in ("questiontext", "generalfeedback")
        )
        return Content(kind, stem, options, key, explanation)

    def _shape(self) -> moodle.Shape:
        match self.element.get("type", ""):
            case "multichoice":
                weighted = [(self._words(each), _weight(each)) for each in self.answers]
                kind, options, key = moodle.choice(weighted, self.reading)
                in_order = _text(self.element.find("shuffleanswers")).lower() in ("0", "false")
                return kind, options, replace(key, in_order=in_order)
            case "truefalse":
                return self._true_false()
            case "shortanswer":
                typed = [
                    (words_from_markup(_text(each), "plain", self.reading), _weight(each))
                    for each in self.answers
                ]
                return moodle.short(typed, self.reading)
            case "numerical":
                return self._numeric()
            case "matching" | "match":
                pairs = self.element.iterfind("subquestion")
                return moodle.matching(
                    [(self._words(each), self._words(each.find("answer"))) for each in pairs]
                )
            case "ordering":
                # Here an answer's fraction is its place.
                return Type.ORDERING, tuple(map(self._words, sorted(self.answers, key=_weight))), Key()
            case other:
                raise Unsupported(quoted(other))

    def _words(self, element: Element | None) -> Words:
        if element is None:
            return Words()
        files = {file.get("name", ""): file.text or "" for file in element.iterfind("file")}
        return words_from_markup(_text(element), element.get("format", "moodle"), self.reading, files)

    def _true_false(self) -> moodle.Shape:
        truths = {truth_of(_text(each)) for each in self.answers if _weight(each) >= moodle.FULL}
        if truths not in ({True}, {False}):
            raise Fault(_("Give full marks to either true or false."))
        return Type.TRUE_FALSE, TRUE_AND_FALSE, Key(right=(0 if truths.pop() else 1,))

    def _numeric(self) -> moodle.Shape:
        spans = [(_span(each), _weight(each)) for each in self.answers if _weight(each) > 0]
        kind, options, key = moodle.numeric(spans, self.reading)
        units = [_text(each) for each in self.element.iterfind("units/unit/unit_name")]
        if len(units) > 1:
            self.reading.lose(_("Only the first unit is kept."))
        return kind, options, replace(key, unit=words_in(units[0] if units else ""))


def _weight(answer: Element) -> Decimal:
    return moodle.decimal_in(answer.get("fraction") or "0")


def _span(answer: Element) -> tuple[Decimal, Decimal]:
    return moodle.decimal_in(_text(answer)), moodle.decimal_in(_text(answer.find("tolerance")) or "0")
