"""Reads people's histories from the signed records, for `rules.cover` to judge. Nothing here is cached."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, datetime
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from competency.certificates.models import Certificate
from competency.certificates.rules.cover import (
    Extended,
    Fact,
    Grant,
    History,
    InService,
    Issued,
    Reason,
    Span,
    Stop,
    history_from,
)
from competency.requirements.rules import FOR_EVER, OnRecord
from core.batches import batches
from core.compiled import compiled
from core.dates import day_of, show_day, show_moment, show_time, today
from core.staff.models import Person

RULE = "SR 93(1)/1"


def read(person_ids: list[int]) -> Iterator[OnRecord[Fact]]:
    """What stops a person counts from its own time, whenever it was entered."""
    seen = set()
    # Certificates first: a suspension signed between the two reads is then not missed.
    for person_id, entered_at, voided_at, signed_at, added_at, extended_to, *issued in _terms_of(person_ids):
        if issued[0] not in seen:
            seen.add(issued[0])
            yield OnRecord(person_id, Issued(*issued), entered_at, voided_at or FOR_EVER)
        if signed_at:
            yield OnRecord(person_id, Extended(issued[0], Grant(signed_at, extended_to)), added_at)
    for person_id, left_on, starts_at, ends_at in _stops_of(person_ids):
        yield OnRecord(person_id, InService(left_on))
        if starts_at:
            yield OnRecord(person_id, Stop(starts_at, ends_at or FOR_EVER))


@compiled
def _terms_of(people: list[int]) -> QuerySet[Certificate, Any]:
    """A row for each certificate, or for each extension of it."""
    extension = ("extensions__signed_at", "extensions__entered_at", "extensions__last_day")
    issued = ("pk", "cadre", "starts_at", "last_day", "revocation__at")
    rows = Certificate.objects.filter(person__among=people).order_by()
    return rows.values_list("person", "entered_at", "voiding__at", *extension, *issued)


@compiled
def _stops_of(people: list[int]) -> QuerySet[Person, Any]:
    """A row for each person, or for each suspension of them."""
    rows = Person.objects.filter(pk__among=people).order_by()
    return rows.values_list("pk", "left_on", "suspensions__at", "suspensions__reinstatement__at")


def histories(person_ids: Iterable[int]) -> dict[int, History]:
    """For the register's own work. Whether someone may work is a question for their `ServiceRecord`."""
    facts = defaultdict(list)
    for batch in batches(set(person_ids)):
        for each in read(batch):
            if each.voided_at == FOR_EVER:
                facts[each.person_id].append(each.fact)
    # After the reading, so that with a true clock nothing that was read lies ahead.
    now = timezone.now()
    return {pk: history for pk, theirs in facts.items() if (history := history_from(theirs, now))}


def history_of(person: Person) -> History:
    return histories([person.pk])[person.pk]


def explain(
    gap: Span, duty_ends_at: datetime | None = None, *, history: History | None = None, name: str = ""
) -> str:
    """Why there is no cover, citing the rule. The caller adds the next step.

    A gap starts no earlier than the period asked about, so only the `history` tells when its cause began.
    """
    facts = {"rule": RULE, "name": name or _("This person")}
    if gap.reason == Reason.UNKNOWN_PERSON:
        return _("Nobody with this employee ID is in the register (%(rule)s).") % facts
    if gap.reason == Reason.LEFT_SERVICE:
        return _left_service(history.left_on if history else None, facts)
    if gap.reason == Reason.SUSPENDED:
        return _off_duty(history.stops if history else [], gap, facts)
    if gap.term is None:
        if gap.ends_at <= timezone.now():
            facts["moment"] = show_moment(gap.starts_at)
            return _("%(name)s held no certificate for this post at %(moment)s (%(rule)s).") % facts
        return _("%(name)s holds no certificate for this post (%(rule)s).") % facts
    if gap.term.revoked_at and gap.reason == Reason.REVOKED:
        facts["since"] = show_moment(gap.term.revoked_at)
        return _("The certificate was revoked on %(since)s (%(rule)s).") % facts
    facts["last_day"] = show_day(gap.term.last_day_at(gap.starts_at))
    if duty_ends_at is None:
        return _("The certificate was valid up to %(last_day)s (%(rule)s).") % facts
    facts |= {"time": show_time(duty_ends_at), "day": show_day(day_of(duty_ends_at))}
    return _("Certificate ends %(last_day)s and this duty runs to %(time)s on %(day)s (%(rule)s).") % facts


def _left_service(left_on: date | None, facts: dict[str, str]) -> str:
    if left_on is None:
        return _("%(name)s is not in service at that time (%(rule)s).") % facts
    facts = facts | {"day": show_day(left_on)}
    if left_on < today():
        return _("%(name)s left service on %(day)s (%(rule)s).") % facts
    return _("%(name)s leaves service on %(day)s (%(rule)s).") % facts


def _off_duty(stops: list[Stop], gap: Span, facts: dict[str, str]) -> str:
    within = (stop for stop in stops if stop.starts_at < gap.ends_at and gap.starts_at < stop.ends_at)
    stop = max(within, key=lambda stop: stop.ends_at, default=None)
    if stop is None:
        return _("%(name)s is off train duty at that time (%(rule)s).") % facts
    facts = facts | {"since": show_moment(stop.starts_at)}
    if stop.ends_at == FOR_EVER:
        return _("%(name)s has been off train duty since %(since)s (%(rule)s).") % facts
    facts["until"] = show_moment(stop.ends_at)
    return _("%(name)s was off train duty from %(since)s to %(until)s (%(rule)s).") % facts
