"""Reading Aiken: a question, its lettered options, and a line that gives the answer."""

import re
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from core.sheets import Problem
from core.sheets.cells import quoted
from quizzes.bank.content import Content, Key, Type
from quizzes.bank.formats.keys import meanings, place_of_letter
from quizzes.bank.formats.reading import Entry, Reading
from quizzes.bank.formats.wording import lines_of, words_in

ANSWER = re.compile(r"(?:(?:correct |right )?ans(?:wer)?|(?:सही )?उत्तर)\s{0,3}[:.=-][:\s-]*(.*)", re.I)
_OPTION = re.compile(r"\(?([^\s.()]{1,2})[.)]\s*(.*)")
_NUMBERING = re.compile(r"^(?:(?:Q|प्रश्न|प्र)\.? ?\d{0,4}[.):]|\d{1,4}[.)])\s+", re.I)


@dataclass
class _Begun:
    line: int
    stem: str
    options: list[str] = field(default_factory=list)
    last_line: int = 0


def option_in(line: str) -> tuple[int | None, str]:
    """The place that the line's letter gives it, and the rest of the line."""
    found = _OPTION.fullmatch(line)
    return (place_of_letter(found[1]), found[2]) if found else (None, line)


def read_aiken(text: str) -> Reading:
    lines = [(number, line) for number, line in enumerate(map(str.strip, lines_of(text)), 1) if line]
    reader = _Reader()
    for (number, line), (_number, following) in zip(lines, [*lines[1:], (0, "")], strict=False):
        reader.take(number, line, following)
    reader.abandon()
    return reader.reading


class _Reader:
    def __init__(self) -> None:
        self.reading = Reading()
        self.begun: _Begun | None = None

    def take(self, number: int, line: str, following: str) -> None:
        place, text = option_in(line)
        begun = self.begun
        if answer := ANSWER.fullmatch(line):
            self._finish(number, answer[1])
        elif not begun and place == 0:
            self._refuse(number, _("This option has no question above it."))
        elif begun and place == len(begun.options):
            begun.options.append(text)
        elif begun and begun.options and place is not None and option_in(following)[0] != 0:
            self._refuse(number, _("This option's letter is out of turn. Letter the options A, B, C."))
            self.begun = None
        elif begun and number == begun.last_line + 1 and not begun.options:
            begun.stem += f"\n{line}"
        elif begun and number == begun.last_line + 1 and option_in(following)[0] != 0:
            begun.options[-1] += f" {line}"
        else:
            self.abandon()
            self.begun = _Begun(number, line)
        if self.begun:
            self.begun.last_line = number

    def abandon(self) -> None:
        begun, self.begun = self.begun, None
        if begun and begun.options:
            message = _("The question in line %(line)s has no answer. End it with a line such as ANSWER: B.")
            self._refuse(begun.last_line + 1, message % {"line": begun.line})
        elif begun:
            message = _("Passed over text that has no options: “%(text)s”.") % {"text": quoted(begun.stem)}
            self.reading.notices.append(Problem(begun.line, None, message))

    def _finish(self, number: int, answer: str) -> None:
        begun, self.begun = self.begun, None
        if not begun:
            self._refuse(number, _("This answer has no question above it."))
            return
        options = tuple(map(words_in, begun.options))
        ways = meanings(answer, dict(enumerate(options)))
        right = tuple(sorted(set(ways.get("letter") or ways.get("text") or ())))
        if len(options) < 2:
            self._refuse(number, _("Give at least two options, and leave none empty."))
        elif not right:
            message = _("“%(answer)s” is not the letter of one of the options.")
            self._refuse(number, message % {"answer": quoted(answer)})
        else:
            kind = Type.MULTIPLE if len(right) > 1 else Type.SINGLE
            stem = words_in(_NUMBERING.sub("", begun.stem))
            with self.reading.question(begun.line):
                self.reading.add(Entry(Content(kind, stem, options, Key(right=right)), begun.line))

    def _refuse(self, number: int, message: str) -> None:
        self.reading.errors.append(Problem(number, None, message))
