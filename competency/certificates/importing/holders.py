"""Who a person is, from all their rows, and what of that may change on the staff list."""

import json
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from competency.certificates.importing.checks import Note
from competency.certificates.importing.entries import Book, Entry
from core.audit import models as audit
from core.dates import EARLIEST_DAY, day_of, show, show_day, start_of
from core.staff.models import Person
from core.text import match_key

IMPORTED = "person.imported"
# A person's field, and the column that gives it.
_COLUMN_OF = {
    "post": "post",
    "grade": "grade",
    "place_id": "station",
    "left_on": "left_on",
    "medical_due_on": "medical_due_on",
    "email": "email",
    "mobile": "mobile",
}
_FOLLOW_CERTIFICATE = ("post", "grade", "place_id")


@dataclass(slots=True)
class Past:
    """What the ledger says of one person."""

    names: set[str] = field(default_factory=set)
    # When each field was last set other than by an import.
    set_by_hand: dict[str, datetime] = field(default_factory=dict)
    latest: dict[str, Any] = field(default_factory=dict)


def pasts_of(person_ids: Collection[int]) -> defaultdict[int, Past]:
    found: defaultdict[int, Past] = defaultdict(Past)
    entries = audit.Entry.objects.filter(subject=Person._meta.label_lower, subject_id__in=person_ids)
    for pk, action, at, data in entries.order_by("subject_id", "number").values_list(
        "subject_id", "action", "at", "data"
    ):
        past, values = found[pk], json.loads(data)
        past.names.add(values["name"])
        if action != IMPORTED:
            changed = (
                name for name in _COLUMN_OF if (values.get(name) or None) != (past.latest.get(name) or None)
            )
            past.set_by_hand |= dict.fromkeys(changed, at)
        past.latest = values
    return found


def check_name(entry: Entry, person: Person, past: Past) -> None:
    """A mistyped ID must not give one person's certificate to another. An earlier name will do."""
    if not any(_same_name(entry.holder.name, name) for name in (person.name, *past.names)):
        message = _(
            "This row names %(name)s, but the staff list has %(person)s. Check the employee ID, "
            "or write the name as the list has it."
        )
        raise entry.row.error("name", message % {"name": entry.holder.name, "person": person})


def check_agrees(entry: Entry, earlier: Sequence[Entry]) -> None:
    """Post, grade and station may differ between one person's rows, since they change over a career."""
    ours = entry.holder
    for other in earlier:
        theirs = other.holder
        if not _same_name(ours.name, theirs.name):
            key, values = "name", (ours.name, theirs.name)
        elif ours.left_on and theirs.left_on and ours.left_on != theirs.left_on:
            key, values = "left_on", (show_day(ours.left_on), show_day(theirs.left_on))
        else:
            continue
        message = _(
            "This row has “%(ours)s”, but row %(row)s has “%(theirs)s” for the same employee ID. Correct one."
        )
        raise entry.row.error(
            key, message % {"ours": values[0], "theirs": values[1], "row": other.row.number}
        )


def _same_name(one: str, other: str) -> bool:
    return one == other or match_key(one) == match_key(other)


def newest_first(entries: Sequence[Entry]) -> list[Entry]:
    def age(entry: Entry) -> tuple[datetime, datetime]:
        certificate, extension, never = entry.certificate, entry.extension, start_of(EARLIEST_DAY)
        issued = certificate.starts_at if certificate and not certificate.voided else never
        return issued, start_of(extension.last_day) if extension else never

    return sorted(entries, key=age, reverse=True)


def details_of(entries: Sequence[Entry]) -> dict[str, Any]:
    """Each detail from the first of the rows that gives it."""
    holders = [entry.holder for entry in entries]
    details = {name: getattr(holders[0], name) for name in ("name", *_COLUMN_OF)}
    for holder in holders[1:]:
        details = {name: value or getattr(holder, name) for name, value in details.items()}
    details["post"] = next((each.post_now for each in holders if each.post_now is not None), details["post"])
    return details


def changes_to(
    person: Person, past: Past, book: Book, entries: Sequence[Entry], note: Note
) -> dict[str, Any]:
    """Takes the rows newest first. Fills what is empty, and follows a certificate newer than any stored."""
    changes, newer_from = {}, _newer_certificate(book)
    for name, value in details_of(entries).items():
        if name == "name" or not value or value == (stored := getattr(person, name)):
            continue
        by_hand = past.set_by_hand.get(name)
        follows = name in _FOLLOW_CERTIFICATE and newer_from and not (by_hand and by_hand >= newer_from)
        if follows or not (stored or by_hand):
            changes[name] = value
            continue
        if name == "mobile":
            message = _("The staff list keeps “%(kept)s”. The person or an administrator can change it.")
        elif by_hand:
            message = _("The staff list keeps “%(kept)s”, which an administrator set on %(day)s.")
        else:
            message = _(
                "The staff list keeps “%(kept)s”. An administrator can change it on the person's page."
            )
        shown = {"place_id": "place", "mobile": "mobile_shown"}.get(name, name)
        kept = show(getattr(person, shown)) or "—"
        note(
            entries[0].row,
            _COLUMN_OF[name],
            message % {"kept": kept, "day": show(by_hand and day_of(by_hand))},
        )
    return changes


def _newer_certificate(book: Book) -> datetime | None:
    live = (known for known in book.certificates if not known.entry.voided)
    newest = max(live, key=lambda known: known.entry.starts_at, default=None)
    return newest.entry.starts_at if newest and newest.row else None
