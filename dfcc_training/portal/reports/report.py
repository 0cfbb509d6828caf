"""What a report declares. The page, the exports and the API are all made from that."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from enum import Enum, auto
from functools import cached_property

from django import forms
from django.utils import timezone
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from core.dates import end_of, today
from core.staff.models import Person, Place
from core.staff.roles import Role
from dfcc_training.portal.reports.rows import Listing, Row


class Kind(Enum):
    TEXT = auto()
    NUMBER = auto()
    DAY = auto()
    MOMENT = auto()
    PLACE = auto()
    # A code is shown as its word, and a status with its colour too. The API gives the code itself.
    CHOICE = auto()
    CHOICES = auto()
    STATUS = auto()


@dataclass(frozen=True)
class Column:
    key: str
    heading: StrOrPromise
    kind: Kind = Kind.TEXT
    codes: Sequence[tuple[str, StrOrPromise]] = ()


@dataclass(frozen=True)
class Asked:
    """Who reads, in which of their roles, as on which day, and with which filters."""

    user: Person
    roles: tuple[Role, ...]
    on: date
    q: str = ""
    place: Place | None = None
    cadre: str = ""
    status: str = ""
    since: date | None = None
    within: int | None = None
    slip: int | None = None

    @cached_property
    def is_past(self) -> bool:
        return self.on < today()

    @cached_property
    def moment(self) -> datetime:
        """The last instant of a past day, or now."""
        return end_of(self.on) - timedelta.resolution if self.is_past else timezone.now()

    @cached_property
    def places(self) -> dict[int, Place]:
        return Place.objects.in_bulk()

    @property
    def reach(self) -> list[str]:
        """How far the reader sees, for the head of a printout."""
        held = [each for each in self.user.appointments_now if each.role in self.roles]
        if any(each.place is None or each.role == Role.PRINCIPAL for each in held):
            return [_("whole railway")]
        return list(dict.fromkeys(str(each.place) for each in held))


@dataclass(frozen=True)
class Brief:
    """What is printed in place of more rows than anyone could read."""

    columns: tuple[Column, ...]
    rows: Sequence[Row]
    note: StrOrPromise


@dataclass(frozen=True)
class Report:
    key: str
    title: StrOrPromise
    summary: StrOrPromise
    roles: tuple[Role, ...]
    columns: tuple[Column, ...]
    rows: Callable[[Asked], Listing]
    # How it treats what was entered after a past day.
    hindsight: tuple[StrOrPromise, ...]
    # Beyond those that all reports have. Each is named for a field of `Asked`.
    filters: Mapping[str, forms.Field] = field(default_factory=dict)
    icon: str = "file-text"
    brief: Callable[[Asked], Brief | None] = lambda _asked: None
    # For "Share": a row in one line, with nothing that should stay inside the product.
    shared_as: Callable[[Row], str] | None = None
