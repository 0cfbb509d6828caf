"""Signing: a statement is drafted, reviewed, and signed by someone who has just given their password.

A signed service has a `draft_…` function that makes every check and returns a `Statement`. The review
page shows it, and the service drafts it again under the lock, so that what is signed is what was seen.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import Choices
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from core.audit import ledger
from core.audit.hashing import canonical, digest_of
from core.errors import Forbidden, Refusal
from core.staff.models import Appointment, Meaning, Person, Signature
from core.staff.services.passwords import confirm_password


@dataclass(frozen=True)
class Fact:
    """One line of a statement. Its value is the same in every language; a list of rows makes a table."""

    key: str
    label: StrOrPromise
    value: "str | int | date | Choices | Sequence[Sequence[Fact]] | None"
    # Shown in place of the value, in the reader's language.
    worded: StrOrPromise = ""

    @property
    def rows(self) -> "Sequence[Sequence[Fact]]":
        return self.value if isinstance(self.value, list) else []

    @property
    def shown(self) -> Any:
        return self.worded or (self.value.label if isinstance(self.value, Choices) else self.value)


def _content(facts: Sequence[Fact]) -> dict[str, Any]:
    return {fact.key: [_content(row) for row in fact.rows] or fact.value for fact in facts}


@dataclass(frozen=True)
class Statement:
    meaning: Meaning
    authority: Appointment
    facts: Sequence[Fact]
    # What the signer should know first. It is shown, not signed.
    warnings: Sequence[StrOrPromise] = ()

    @property
    def content(self) -> str:
        return canonical({"meaning": self.meaning, "facts": _content(self.facts)})

    @property
    def digest(self) -> str:
        return digest_of(self.content)


@dataclass(frozen=True)
class Signer:
    """Someone who has just proved who they are. `reviewed` is the digest of the statement they were shown."""

    person: Person
    reviewed: str | None = None


def identify(person: Person, password: str, *, address: str, reviewed: str | None = None) -> Signer:
    """Hashing a password is slow, so this comes before the ledger's lock is taken."""
    wrong = Forbidden("wrong_password", _("That is not your password. Nothing was signed."), field="password")
    confirm_password(person, password, address=address, wrong=wrong)
    return Signer(person, reviewed)


def sign(signer: Signer, statement: Statement) -> Signature:
    if signer.reviewed not in (None, statement.digest):
        message = _("The record changed while you were reading. Check it again, then sign.")
        raise Refusal("changed_since_review", message)
    authority = statement.authority
    person = Person.objects.get(pk=signer.person.pk)
    with translation.override("en"):
        designation = person.designation or authority.get_role_display()
    signature = Signature(
        person=person,
        appointment=authority,
        name=person.name,
        designation=designation,
        role=authority.role,
        place_name=authority.place.name if authority.place else "",
        meaning=statement.meaning,
        signed_at=timezone.now(),
        content=statement.content,
        digest=statement.digest,
    )
    return ledger.save(signature, "signature.made", person)
