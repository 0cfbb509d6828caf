"""Reads people's histories from the signed records, for `rules.cover` to judge. Nothing here is cached."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from competency.certificates.models import Certificate, Suspension
from competency.certificates.rules.cover import FOR_EVER, Grant, History, Reason, Span, Stop, Term, hold_stops
from core.batches import batches
from core.compiled import compiled
from core.dates import day_of, show_day, show_moment, show_time
from core.staff.models import Person

RULE = "SR 93(1)/1"


def histories(person_ids: Iterable[int]) -> dict[int, History]:
    found: dict[int, History] = {}
    for batch in batches(set(person_ids)):
        found |= histories_given(dict(_leaving_days(batch)))
    return found


def histories_given(leaving_days: Mapping[int, date | None]) -> dict[int, History]:
    """For a caller who has just read these people, and so has the day on which each leaves service."""
    found = {pk: History(left_on=left_on) for pk, left_on in leaving_days.items()}
    # Certificates first: a suspension signed between the two reads is then not missed.
    _add_terms(found, _terms_of(list(found)))
    for person_id, starts_at, ends_at in _stops_of(list(found)):
        found[person_id].stops.append(Stop(starts_at, ends_at or FOR_EVER))
    # After the reading, so that with a true clock nothing that was read lies ahead.
    now = timezone.now()
    for history in found.values():
        hold_stops(history, now)
    return found


@compiled
def _leaving_days(people: list[int]) -> QuerySet[Person, Any]:
    return Person.objects.filter(pk__among=people).order_by().values_list("pk", "left_on")


@compiled
def _terms_of(people: list[int]) -> QuerySet[Certificate, Any]:
    """A row for each certificate, or for each extension of it."""
    rows = Certificate.objects.filter(person__among=people, voiding=None).order_by()
    term_fields = ("cadre", "starts_at", "last_day", "revocation__at")
    return rows.values_list("person", "pk", "extensions__signed_at", "extensions__last_day", *term_fields)


@compiled
def _stops_of(people: list[int]) -> QuerySet[Suspension, Any]:
    rows = Suspension.objects.filter(person__among=people).order_by()
    return rows.values_list("person", "at", "reinstatement__at")


def _add_terms(found: dict[int, History], rows: list[Any]) -> None:
    terms: dict[int, Term] = {}
    for person_id, pk, signed_at, extended_to, *facts in rows:
        if pk not in terms:
            terms[pk] = Term(pk, *facts)
            found[person_id].terms.append(terms[pk])
        if signed_at:
            terms[pk].grants.append(Grant(signed_at, extended_to))


def history_of(person: Person) -> History:
    return histories([person.pk])[person.pk]


def explain(gap: Span, duty_ends_at: datetime | None = None) -> str:
    """Why there is no cover, citing the rule. The caller adds the next step."""
    facts = {"rule": RULE, "since": show_moment(gap.starts_at)}
    if gap.reason == Reason.UNKNOWN_PERSON:
        return _("Nobody with this employee ID is in the register (%(rule)s).") % facts
    if gap.reason == Reason.LEFT_SERVICE:
        return _("Has left service by %(since)s (%(rule)s).") % facts
    if gap.reason == Reason.SUSPENDED:
        return _("Is under suspension at %(since)s (%(rule)s).") % facts
    if gap.term is None:
        return _("Holds no certificate for this post at %(since)s (%(rule)s).") % facts
    if gap.term.revoked_at and gap.reason == Reason.REVOKED:
        return _("Certificate revoked on %(since)s (%(rule)s).") % (
            facts | {"since": show_moment(gap.term.revoked_at)}
        )
    facts["last_day"] = show_day(gap.term.last_day_at(gap.starts_at))
    if duty_ends_at is None:
        return _("The certificate's last day was %(last_day)s (%(rule)s).") % facts
    facts |= {"time": show_time(duty_ends_at), "day": show_day(day_of(duty_ends_at))}
    return _("Certificate ends %(last_day)s and this duty runs to %(time)s on %(day)s (%(rule)s).") % facts
