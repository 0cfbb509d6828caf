"""What an app declares, in its `importing` module, to get a command, pages and an API route."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

from django.db.models import QuerySet
from django.http import HttpResponse
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from core import uploads
from core.audit.models import Entry
from core.errors import Refusal
from core.imports import progress
from core.imports.asking import Ask
from core.sheets import Column, Problem, Row, RowError, Table, read_table
from core.staff.models import Actor, Person, Signature
from core.staff.roles import Role
from core.staff.signing import Fact
from core.text import tidy

T = TypeVar("T")
# Headings and rows.
Sheet = tuple[list[str], Iterable[list[object]]]
PREVIEW_ROWS = 10
RECORDS_ON_A_PAGE = 50


@dataclass
class Source:
    """A file. `matching` maps a heading in it to a column's key, or to "" to pass that heading over.

    It also holds the answers to what was asked about the file, each under the `key` of its `Ask`.
    """

    data: bytes
    name: str
    matching: Mapping[str, str] = field(default_factory=dict)
    # None for the limit of an upload.
    max_bytes: int | None = None
    _parsed: dict[object, Any] = field(default_factory=dict, repr=False)

    @classmethod
    def stored(cls, file: str, name: str, matching: Mapping[str, str]) -> "Source":
        try:
            return cls(uploads.read(file), name, matching)
        except FileNotFoundError:
            message = _("A file that is not loaded is kept for one day. Upload it again.")
            raise Refusal("upload_gone", message) from None

    @property
    def tidy_name(self) -> str:
        return tidy(self.name.encode(errors="replace").decode())[-200:].strip()

    def recall(self, remembered: Mapping[str, str]) -> None:
        """What was said about this very file comes first."""
        if (matching := {**remembered, **self.matching}) != self.matching:
            self.matching = matching
            self._parsed.clear()

    def parsed(self, parse: Callable[["Source"], T]) -> T:
        """What `parse` makes of the file, worked out once. It must not depend on the database."""
        return self._once(parse, lambda: parse(self))

    def table(self, columns: Sequence[Column]) -> Table:
        key = tuple(column.key for column in columns)
        return self._once(
            key,
            lambda: read_table(
                self.data, self.name, columns, matching=self.matching, max_bytes=self.max_bytes
            ),
        )

    def _once(self, key: object, work_out: Callable[[], T]) -> T:
        if key not in self._parsed:
            self._parsed[key] = work_out()
        found: T = self._parsed[key]
        return found


@dataclass
class Report:
    """What loading the good rows does, and what is wrong with the rest."""

    created: int = 0
    unchanged: int = 0
    notices: list[Problem] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)
    # Sound records of a sort that cannot be held, where there is such a sort. They keep nothing else out.
    skipped: list[Problem] | None = None
    # Finer counts, such as people and certificates. They are shown, and signed.
    facts: list[Fact] = field(default_factory=list)
    # More keys for the JSON form.
    extra: dict[str, Any] = field(default_factory=dict)
    preview_headings: Sequence[StrOrPromise] = ()
    preview: list[Sequence[object]] = field(default_factory=list)
    # For an importer's own `preview_template`, which is given a `page` of them.
    records: Sequence[object] = ()
    # Where the file is a table, its refused rows can be handed back.
    table: Table | None = None
    # What the file leaves in doubt, whether or not it has been answered.
    asks: list[Ask] = field(default_factory=list)
    # Who may sign for what it adds. Where none is named, whoever may sign for this kind of file.
    signers: Sequence[Role] = ()
    # The columns that its sender may not sign for, and who may.
    left: list[str] = field(default_factory=list)
    # Changes that are not made, but put before someone, as a rule's new wording is.
    offered: int = 0

    @classmethod
    def of(cls, table: Table, preview_headings: Sequence[StrOrPromise] = ()) -> "Report":
        """Begins with what the reader itself passed over or refused."""
        progress.begin(progress.Stage.CHECKING, len(table.rows))
        notices, errors = list(table.notices), list(table.errors)
        return cls(notices=notices, errors=errors, preview_headings=preview_headings, table=table)

    def notice(self, row: Row, key: str | None, message: StrOrPromise) -> None:
        self.notices.append(Problem(row.number, row.error(key, message).column, str(message)))

    def refuse(self, row: Row, error: RowError) -> None:
        progress.advance()
        self.errors.append(Problem(row.number, error.column, error.message))

    @contextmanager
    def reading(self, row: Row) -> Iterator[None]:
        """Lists a `RowError`, or a `Refusal` whose field is a column's key, and goes on."""
        try:
            yield
        except RowError as error:
            self.refuse(row, error)
        except Refusal as refusal:
            self.refuse(row, row.error(refusal.field, refusal.message))

    def show(self, *cells: object) -> None:
        """Offers a row, as it was understood, for the preview. Only the first few are kept."""
        progress.advance()
        if len(self.preview) < PREVIEW_ROWS:
            self.preview.append(cells)

    def forget_notices_of_refused(self) -> None:
        """What would have been made of a refused row is beside the point."""
        refused = {error.row for error in self.errors if error.row}
        self.notices = [notice for notice in self.notices if notice.row not in refused]

    def sort(self) -> None:
        """By row, and each problem once."""
        for problems in (self.notices, self.errors):
            problems[:] = sorted(dict.fromkeys(problems), key=lambda problem: problem.row or 0)

    @property
    def refused(self) -> int:
        return len({(problem.sheet, problem.row) for problem in self.errors if problem.row})

    @property
    def table_to_mend(self) -> Table | None:
        return self.table if self.refused and self.table and self.table.alike else None

    @property
    def labelled_preview(self) -> list[list[tuple[StrOrPromise, object]]]:
        return [list(zip(self.preview_headings, cells, strict=False)) for cells in self.preview]

    def as_json(self) -> dict[str, Any]:
        return {
            "created": self.created,
            "unchanged": self.unchanged,
            "notices": [problem.as_json() for problem in self.notices],
            "errors": [problem.as_json() for problem in self.errors],
            **({} if self.skipped is None else {"skipped": [problem.as_json() for problem in self.skipped]}),
            **({"asks": [each.as_json() for each in self.asks]} if self.asks else {}),
            **self.extra,
        }


@dataclass(frozen=True)
class Plan:
    report: Report
    # Writes, under the ledger's lock, the good rows that `prepare` has not. The command line signs nothing.
    apply: Callable[[Actor, Signature | None], object]
    # Whether anyone but the server's command line needs a signature to load it.
    needs_signature: bool = False
    # Writes what can be written ahead of the lock: see `ledger.writing_after`.
    prepare: Callable[[Actor, Signature | None], object] = lambda _actor, _signature: None
    # Whether the entries made since planning began could change the plan. Unless it is given, any could.
    is_outdated_by: Callable[[QuerySet[Entry]], bool] = lambda entries: entries.exists()


@dataclass(frozen=True, kw_only=True)
class Importer:
    name: str
    title: StrOrPromise
    help: StrOrPromise
    roles: tuple[Role, ...]
    # Writes nothing. It raises a `Refusal` where the file as a whole cannot be read.
    plan: Callable[[Source, Actor], Plan]
    columns: Sequence[Column] = ()
    # The function that `plan` gives to `Source.parsed`, where it does not read `Source.table(columns)`.
    parse: Callable[[Source], object] | None = None
    # The keys that `Report.extra` holds even when the file cannot be read.
    empty_extra: Mapping[str, Any] = field(default_factory=dict)
    # Where a table of the first rows would not do as a preview.
    preview_template: str = ""
    # Replaces the usual advice above the list of columns.
    layout_help: StrOrPromise = ""
    # The URL name of a page that checks such a file and loads nothing.
    check_page: str = ""
    # Whether its text may be pasted instead of sent as a file.
    takes_text: bool = False
    # Whether what one person says of a word holds for everyone's files. A roster's codes are local.
    shares_answers: bool = True
    # Those who load only a part of such a file. What they say holds for their own files alone.
    guests: tuple[Role, ...] = ()
    # Who may sign for a file whose plan needs it.
    signers: tuple[Role, ...] = (Role.PRINCIPAL,)
    # The records that someone may see, as a file that this import reads back, and who may ask for it.
    export: Callable[[Actor], Sheet] | None = None
    exporters: tuple[Role, ...] = ()
    # The page that mends one of `Report.records`, which are then plain dicts, each with a `key`. It is given
    # the request, the record, a function that keeps an answer under that key, and the way back.
    mend: Callable[[Any, Mapping[str, Any], Callable[[str], HttpResponse], str], HttpResponse] | None = None

    def read(self, source: Source) -> object:
        """Done once, however often the file is planned."""
        return source.parsed(self.parse) if self.parse else source.table(self.columns)

    def table(self, source: Source) -> Table:
        parsed = self.read(source)
        table = getattr(parsed, "table", parsed)
        return table if isinstance(table, Table) else source.table(self.columns)


IMPORTERS: dict[str, Importer] = {}


def register(importer: Importer) -> Importer:
    IMPORTERS[importer.name] = importer
    return importer


def open_to(user: Person) -> list[Importer]:
    """Lower floors first, which is the order in which a new installation needs them."""
    return [importer for importer in reversed(IMPORTERS.values()) if user.holds(*importer.roles)]
