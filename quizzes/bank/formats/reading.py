"""What every reader gives: the questions of a file, and an account of whatever else was in it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from core.errors import Refusal
from core.imports.asking import Ask
from core.sheets import CellError, Problem, RowError, Table
from core.sheets.damage import is_lost
from quizzes.bank.content import Content, Words
from quizzes.bank.question_types import TYPES
from quizzes.bank.validation import check_size, validate

FEEDBACK = gettext_lazy("Feedback on particular answers is left out. A question has one explanation.")


@dataclass(frozen=True)
class Entry:
    """A question as a file holds it."""

    content: Content
    line: int = 0
    topic: str = ""
    rule: str = ""
    # The correction slip whose wording of the rule it tests, 0 being the book as first issued.
    slip: int | None = None
    # Tags and categories, any of which may turn out to name a rule.
    labels: tuple[str, ...] = ()
    cadres: tuple[str, ...] = ()
    safety_critical: bool = False
    exam_only: bool = False
    # Only where the file has several.
    sheet: str = ""


class Fault(Exception):
    """Why a question cannot be read."""


class Unsupported(Exception):
    """A sound question, of a type that the bank does not have. Its text names the type."""


@dataclass
class Reading:
    entries: list[Entry] = field(default_factory=list)
    notices: list[Problem] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)
    skipped: list[Problem] = field(default_factory=list)
    # Embedded pictures, by the names under which they would be stored.
    pictures: dict[str, bytes] = field(default_factory=dict)
    table: Table | None = None
    asks: list[Ask] = field(default_factory=list)
    _losses: list[str] = field(default_factory=list)

    @contextmanager
    def question(self, line: int, name: str = "") -> Iterator[None]:
        """Lists whatever stops this question, and goes on to the next."""
        self._losses = []
        try:
            yield
        except Unsupported as kind:
            message = _("“%(name)s” is of the type “%(type)s”, which the bank does not have.")
            self.skipped.append(Problem(line, None, message % {"name": name, "type": kind}))
        except RowError as error:
            self.errors.append(Problem(line, error.column, error.message))
        except (Fault, Refusal, CellError) as fault:
            self.errors.append(Problem(line, None, str(fault)))
        else:
            self.notices += [Problem(line, None, loss) for loss in dict.fromkeys(self._losses)]

    def take_in(self, other: "Reading", sheet: str = "") -> None:
        """Adds what was read from one sheet or table of the file."""
        self.entries += [replace(each, sheet=sheet, topic=each.topic or sheet) for each in other.entries]
        self.asks += other.asks
        for name in ("notices", "errors", "skipped"):
            getattr(self, name).extend(on_sheet(sheet, each) for each in getattr(other, name))

    def lose(self, message: StrOrPromise) -> None:
        """Notes something in the question being read that the bank cannot keep."""
        self._losses.append(str(message))

    def add(self, entry: Entry) -> None:
        content = entry.content
        check_size(content)
        if any(is_lost(each.text) or is_lost(each.text_hi) for each in all_words(content)):
            raise Fault(_("Some letters were lost when the file was saved. Save the original as UTF-8."))
        if any(
            "\ufffc" in each.text + each.text_hi for each in all_words(replace(content, explanation=Words()))
        ):
            raise Fault(
                _("It holds a picture, a symbol or a formula, which cannot be read. Write it in the bank.")
            )
        if content.explanation.picture:
            self.lose(_("The picture in the explanation is left out."))
            content = replace(content, explanation=replace(content.explanation, picture=""))
        content = TYPES[content.type].tidied(content, self)
        validate(content)
        self.entries.append(replace(entry, content=content))


def all_words(content: Content) -> tuple[Words, ...]:
    key = content.key
    return (content.stem, *content.options, *key.matches, *key.accepted, key.unit, content.explanation)


def on_sheet(sheet: str, problem: Problem) -> Problem:
    message = _("Sheet “%(sheet)s”: %(message)s") % {"sheet": sheet, "message": problem.message}
    return replace(problem, message=message, sheet=sheet) if sheet else problem
