"""What was typed, asked of every kind at once, or of one kind a page at a time."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.core.paginator import Page, Paginator
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.staff.models import Person
from core.text import tidy_copied
from dfcc_training.portal.search import finders
from dfcc_training.portal.search.finders import Hit, Matches

LONGEST = 100
# How many of a kind are shown beside the other kinds, and how many on a page of their own.
FEW, MANY = 5, 50


class Sought(NamedTuple):
    code: str
    label: StrOrPromise
    icon: str
    find: Callable[[Person, str], Matches]


KINDS = (
    Sought("stations", _("Stations"), "map-pin", finders.stations),
    Sought("people", _("People"), "user", finders.people),
    Sought("certificates", _("Certificates"), "file-badge", finders.certificates),
    Sought("rules", _("Rules"), "book-open", finders.rules),
    Sought("circulars", _("Circulars"), "file-text", finders.circulars),
)


@dataclass(frozen=True)
class Group:
    kind: Sought
    page: Page[Any]
    hits: list[Hit]


class Search:
    def __init__(self, user: Person, typed: str, only: str = "") -> None:
        self.text = tidy_copied(typed.replace("\0", ""))[:LONGEST]
        self.only = next((kind for kind in KINDS if kind.code == only), None)
        asked = [self.only] if self.only else KINDS
        self._matches = [(kind, kind.find(user, self.text)) for kind in asked if self.text]

    def exact(self) -> Hit | None:
        """The one thing that the text names in full, if there is only one."""
        named = [matches.as_hit(row) for _kind, matches in self._matches for row in matches.exact[:2]]
        return named[0] if len(named) == 1 else None

    def groups(self, number: int | str | None = 1) -> list[Group]:
        """Only the kinds with a match. `number` turns the pages of a single kind."""
        size, number = (MANY, number) if self.only else (FEW, 1)
        found = []
        for kind, matches in self._matches:
            page = Paginator(matches.rows, size).get_page(number)
            if page.paginator.count:
                found.append(Group(kind, page, [matches.as_hit(row) for row in page]))
        return found
