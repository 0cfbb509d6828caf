"""An observed assessment as a signer's oral and practical examination.

Assessments are kept by a higher app, which registers itself here.
"""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date, datetime
from typing import Protocol

from django.utils.translation import gettext_lazy as _

from competency.certificates.facts import signed_facts
from core.dates import show_day
from core.staff.models import Person, Signature
from core.staff.signing import Fact

LABEL = _("Oral and practical examination")


@dataclass(frozen=True)
class Practical:
    pk: int
    title: str
    day: date
    link: str
    met: int
    not_met: int
    not_seen: int
    entered_at: datetime
    voided_at: datetime | None

    def __str__(self) -> str:
        return f"{self.title}, {show_day(self.day)}"

    @property
    def passed(self) -> bool:
        return bool(self.met and not self.not_met)


class Keeper(Protocol):
    def recent(self, people: Iterable[Person]) -> dict[int, list[Practical]]:
        """By each person's id, the unvoided ones that are recent enough, passed or not, newest first."""

    def find(self, pks: Collection[int]) -> list[Practical]: ...

    def vouch(self, pk: int, person: Person) -> str:
        """Words it for a statement, or refuses one that does not support this person's pass."""

    def attach(self, pks: Collection[int], signature: Signature) -> None: ...


_keepers: list[Keeper] = []


def register(keeper: Keeper) -> None:
    _keepers[:] = [keeper]


def keeper() -> Keeper:
    return _keepers[0]


def fact(pk: int | None, person: Person) -> Fact:
    """It ends with the assessment's id, which `signed_id` reads back."""
    return Fact("assessment", LABEL, None if pk is None else f"{keeper().vouch(pk, person)} (#{pk})")


def as_signed(signature: Signature | None, employee_id: str = "") -> str | None:
    """The employee ID picks the row, where one signature issued a batch."""
    facts = signed_facts(signature)
    rows = [row for row in facts.get("candidates", []) if row.get("employee_id") == employee_id] or [facts]
    words: str | None = rows[0].get("assessment")
    return words


def signed_id(signature: Signature | None, employee_id: str = "") -> int | None:
    found = re.search(r"\(#(\d+)\)$", as_signed(signature, employee_id) or "")
    return int(found[1]) if found else None


def behind(signatures: Iterable[Signature | None], employee_id: str = "") -> list[Practical]:
    """Those on which these signatures relied. It asks the database only if there are any."""
    pks = {pk for each in signatures if (pk := signed_id(each, employee_id))}
    return keeper().find(pks) if pks else []


def choices(recent: Iterable[Practical]) -> list[tuple[int, str]]:
    return [(each.pk, str(each)) for each in recent if each.passed]
