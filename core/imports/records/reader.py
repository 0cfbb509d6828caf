"""What an app says about its kind of record, to have it read from files and written to them."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar, Generic, TypeVar

from django.db.models import Model, QuerySet
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from core.audit.models import Ledgered
from core.imports.asking import Asker
from core.imports.importer import Report
from core.sheets import Column, Row, Table
from core.staff.models import Actor, Person, Place
from core.staff.roles import Role

R = TypeVar("R", bound=Ledgered)
# Where a wider sheet has each column of one record: the column's key, and its position.
Claim = Mapping[str, int]


class Reader(ABC, Generic[R]):
    """One is made for each plan. Its records have a `person`, a `voiding`, a `source` and a `signature`."""

    name: ClassVar[str]
    title: ClassVar[StrOrPromise]
    # Who may sign for a file of them.
    roles: ClassVar[tuple[Role, ...]]
    # Those after the employee ID and the name.
    columns: ClassVar[tuple[Column, ...]]
    # One person has one record for each value of these columns. The last is its day.
    identity: ClassVar[tuple[str, ...]]
    # In a wider sheet, a row holds a record if one of these cells is filled.
    telling: ClassVar[tuple[str, ...]]
    # In the ledger.
    action: ClassVar[str]
    # A change to one of these outdates a plan: for its own person, or else for everyone.
    of_a_person: ClassVar[tuple[type[Model], ...]]
    of_everyone: ClassVar[tuple[type[Model], ...]] = ()

    def __init__(self, actor: Actor, report: Report) -> None:
        self.actor, self.report = actor, report

    @abstractmethod
    def records(self) -> QuerySet[Any]:
        """All of them, oldest first, with all that `cells` needs. It has `visible_to`."""

    @abstractmethod
    def read(self, row: Row, person: Person, rows: Sequence[Row], live: Sequence[R]) -> R:
        """Unsaved. `rows` are all of the person's, and `live` their stored records that are not voided."""

    @abstractmethod
    def cells(self, record: R) -> dict[str, Any]:
        """By the key of each column, as `read` takes them."""

    @abstractmethod
    def claims(self, table: Table, asker: Asker) -> list[Claim]:
        """Its columns among those that a wider sheet has to spare."""

    @abstractmethod
    def announce(self, person_ids: list[int], actor: Actor) -> None:
        """Called in the transaction that wrote records for these people."""

    def stated(self, row: Row) -> Iterable[str]:
        """The columns in which a row must agree with a record to repeat it."""
        return (each.key for each in self.columns if each.required or row.text(each.key))

    def is_undone_by(self, record: R, refused: Row | None) -> bool:
        """Whether a refused row, or a line that cannot be read, may take away what the record gives."""
        return False

    def exported(self, records: Sequence[R]) -> Sequence[R]:
        """Those of one person that an export holds."""
        return records

    def check_authority(self, row: Row, person: Person) -> None:
        if not self.has_authority_over(person.place_id):
            message = _("This person is outside the places for which you may sign these records.")
            raise row.error("employee_id", message)

    @property
    def may_sign(self) -> bool:
        return not isinstance(self.actor, Person) or self.actor.holds(*self.roles)

    def has_authority_over(self, place_id: int | None) -> bool:
        return self._places is None or place_id in self._places

    def stored(self, person_ids: Collection[int]) -> defaultdict[int, list[R]]:
        found = defaultdict(list)
        for record in self.records().filter(person__among=person_ids).select_related("voiding"):
            found[record.person_id].append(record)
        return found

    @cached_property
    def _places(self) -> set[int] | None:
        """None is the whole railway."""
        if not isinstance(self.actor, Person) or None in (held := self.actor.place_ids(*self.roles)):
            return None
        return set(Place.objects.filter(pk__within=held).values_list("pk", flat=True))


# Those whose columns a register may also have.
READERS: list[type[Reader[Any]]] = []
