"""The headings of a sheet of questions."""

import re
from dataclasses import replace
from typing import NamedTuple

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.imports.lookups import aliases
from core.sheets import Cell, Column
from core.sheets.cells import written
from core.sheets.headers import without_hints
from core.text import tidy
from quizzes.bank.formats.keys import LETTERS, place_of_letter, place_of_number


class Slot(NamedTuple):
    """A lettered column, such as the Hindi of option C."""

    series: str
    place: int
    # The field of `Words` that it holds.
    part: str = "text"

    @property
    def key(self) -> str:
        return f"{self.series}_{self.place + 1}" + SUFFIXES[self.part]


SUFFIXES = {"text": "", "text_hi": "_hi", "picture": "_picture"}


_ENGLISH = ("english", "eng", "en", "अंग्रेज़ी", "अंग्रेजी")
_HINDI = ("hindi", "hi", "हिन्दी", "हिंदी")
_PARTS = dict.fromkeys(_HINDI, "text_hi") | {"picture": "picture", "चित्र": "picture"}
_LETTERED = re.compile(
    r"(?:(?P<match>match|मिलान)|options?|optn?|op|choice|alternative|alt|answer|ans|विकल्प|उत्तर)?"
    r" ?(?P<mark>[^\s]{1,2}?)"
    rf"(?: (?:in )?(?P<part>{'|'.join([*_PARTS, *_ENGLISH])}))?"
)


_WRONG = re.compile(r"(?:(?:wrong|incorrect|गलत)(?: (?:answer|option|choice|उत्तर))?|distractor) ?([1-9])?")
_ORDINALS = {
    word: str(number)
    for number, words in enumerate(
        (
            "first 1st one पहला प्रथम",
            "second 2nd two दूसरा द्वितीय",
            "third 3rd three तीसरा तृतीय",
            "fourth 4th four चौथा चतुर्थ",
            "fifth 5th five पाँचवाँ पांचवां पंचम",
            "sixth 6th six छठा",
        ),
        1,
    )
    for word in words.split()
}


def _with_figure(heading: str) -> str:
    """Both "first option" and "option one" as "option 1"."""
    words = heading.split()
    if words and words[0] in _ORDINALS:
        return " ".join([*(words[1:2] or ["option"]), _ORDINALS[words[0]], *words[2:]])
    return " ".join(_ORDINALS.get(word, word) for word in words)


def _in_both(key: str, heading: StrOrPromise, hindi: StrOrPromise, names: str) -> tuple[Column, Column]:
    """Each name is also known with its language before or after it."""

    def marked(languages: tuple[str, ...]) -> tuple[str, ...]:
        forms = ("{0} {1}", "{1} {0}", "{0} in {1}", "{1} में {0}", "{0} {1} में")
        return tuple(
            form.format(name, each) for name in aliases(names) for each in languages for form in forms
        )

    return Column(key, heading, aliases(names) + marked(_ENGLISH)), Column(f"{key}_hi", hindi, marked(_HINDI))


_QUESTION, _QUESTION_HI = _in_both(
    "question", _("Question"), _("Question (Hindi)"), "Question, Questions, Question Text, Ques, प्रश्न, सवाल"
)
COLUMNS = (
    replace(_QUESTION, required=True),
    _QUESTION_HI,
    # Further options, and other names for these, are known by `slot_of`.
    *(
        Column(Slot("option", place).key, format_lazy("{} {}", _("Option"), LETTERS[place]))
        for place in range(4)
    ),
    Column(
        "answer",
        _("Answer"),
        aliases(
            "Correct Answer, Answer, Answers, Ans, Correct, Correct Option, Correct Ans, Correct Choice, "
            "Correct Answers, Answer Index, Correct Index, Correct Option No, Answer No, "
            "Right Answer, Right Option, Answer Key, Key, उत्तर, सही उत्तर, सही विकल्प, जवाब, सही जवाब"
        ),
        required=True,
    ),
    Column("options", _("All the options in one cell"), aliases("Options, Choices, विकल्प")),
    Column("type", _("Type"), aliases("Type, Question Type, Type of Question, प्रकार, प्रश्न का प्रकार")),
    Column("tolerance", _("Tolerance"), aliases("Tolerance, Margin")),
    *_in_both("unit", _("Unit of the answer"), _("Unit of the answer (Hindi)"), "Unit, Units, मात्रक, इकाई"),
    *_in_both(
        "explanation",
        _("Explanation"),
        _("Explanation (Hindi)"),
        "Explanation, Reason, Feedback, Solution, व्याख्या, स्पष्टीकरण",
    ),
    Column(
        "rule",
        _("Rule"),
        aliases("Rule, Rule No, Rule Ref, Rule Reference, Reference, Ref, Clause, नियम, नियम संख्या, संदर्भ"),
    ),
    Column("slip", _("Correction slip"), aliases("Correction Slip, Slip, Slip No, शुद्धि पत्र")),
    Column("topic", _("Topic"), aliases("Topic, Category, Subject, Chapter, विषय, अध्याय")),
    Column("cadres", _("Cadres"), aliases("Cadres, Cadre, संवर्ग")),
    Column("safety_critical", _("Safety-critical"), aliases("Safety Critical, Critical")),
    Column("exam_only", _("Exams only"), aliases("Exams Only, Exam Only")),
    Column("in_order", _("Keep the order"), aliases("Keep the order, Keep Order, Fixed Order")),
    Column("question_picture", _("Picture"), aliases("Picture, Image, चित्र")),
)


def slot_of(heading: Cell) -> Slot | None:
    """Knows "Option E", "(b)", "Choice 3 (Hindi)", "First option", "विकल्प क", "Match A" and "Wrong 2"."""
    text = tidy(re.sub(r"[-_.:()\[\]]", " ", without_hints(written(heading)[:80]))).lower()
    if wrong := _WRONG.fullmatch(text):
        place = place_of_number(wrong[1] or "1")
        return Slot("wrong", place or 0)
    if not (found := _LETTERED.fullmatch(_with_figure(text))):
        return None
    place = place_of_letter(found["mark"])
    place = place_of_number(found["mark"]) if place is None else place
    # A lone "Q" or "N" heads a serial number.
    if place is None or place >= (len(LETTERS) if found.start("mark") else 8):
        return None
    return Slot("match" if found["match"] else "option", place, _PARTS.get(found["part"], "text"))


def heading_of(slot: Slot) -> str:
    """In English, as are the types in an export, so that it reads back in any language."""
    part = {"text": "", "text_hi": " (Hindi)", "picture": " (picture)"}[slot.part]
    return f"{slot.series.title()} {LETTERS[slot.place]}{part}"
