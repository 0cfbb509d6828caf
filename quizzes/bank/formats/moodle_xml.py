"""Reading Moodle XML. A file that declares entities is refused, so none is ever expanded."""

from decimal import Decimal
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, tostring

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser
from django.utils.translation import gettext as _

from core.errors import Refusal
from core.sheets import Problem
from core.sheets.cells import quoted
from quizzes.bank.content import Content, Shape, Words
from quizzes.bank.formats import moodle
from quizzes.bank.formats.markup import words_from_markup
from quizzes.bank.formats.reading import FEEDBACK, Entry, Reading, Unsupported
from quizzes.bank.question_types import TYPES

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
    text = staticmethod(_text)
    number = staticmethod(moodle.decimal_in)

    def __init__(self, element: Element, reading: Reading) -> None:
        self.element = element
        self.reading = reading

    def read(self) -> Content:
        kind, options, key = self._shape()
        if any(_text(each) for path in _FEEDBACK for each in self.element.iterfind(path)):
            self.reading.lose(FEEDBACK)
        if _text(self.element.find("image")):
            self.reading.lose(_("A picture attached in the manner of Moodle 1 is left out."))
        stem, explanation = (
            self.words(self.element.find(tag)) for tag in ("questiontext", "generalfeedback")
        )
        return Content(kind, stem, options, key, explanation)

    def _shape(self) -> Shape:
        name = self.element.get("type", "")
        for kind in TYPES.values():
            if name in kind.moodle_names:
                return kind.from_moodle_xml(self)
        raise Unsupported(quoted(name))

    def words(self, element: Element | None, *, plain: bool = False) -> Words:
        if element is None:
            return Words()
        files = {file.get("name", ""): file.text or "" for file in element.iterfind("file")}
        form = "plain" if plain else element.get("format", "moodle")
        return words_from_markup(_text(element), form, self.reading, files)

    def weighted(self) -> list[tuple[Element, Decimal]]:
        return [(each, self.number(each.get("fraction") or "0")) for each in self.element.iterfind("answer")]
