"""One function for each kind of thing that can be found. Each asks only within the reader's own scope."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from django.db.models import F, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.models import Certificate
from competency.certificates.numbering import number_key
from competency.roster.stations.queries import stations_of
from core.dates import show_day, today
from core.staff.models import Person, Place
from core.text import latin_digits
from quizzes.rulebook import searching
from quizzes.rulebook.excerpts import excerpt_of
from quizzes.rulebook.models import Circular, RuleVersion
from quizzes.rulebook.rules import number_parts


@dataclass(frozen=True)
class Hit:
    id: int
    title: str
    detail: str
    url: str
    # A code from the one mapping of statuses, and its words.
    status: str = ""
    status_label: str = ""


class Matches(NamedTuple):
    """The rows are read only as far as they are shown."""

    rows: QuerySet[Any] | Sequence[Any]
    # Those whose own ID, code, number or reference is what was typed.
    exact: QuerySet[Any] | Sequence[Any]
    as_hit: Callable[[Any], Hit]


def people(user: Person, text: str) -> Matches:
    readable = Person.objects.visible_to(user).select_related("place")
    found = readable.search(text).order_by(F("left_on").desc(nulls_first=True), "name", "pk")
    return Matches(found, readable.filter(employee_id=latin_digits(text).upper()), _person)


def _person(person: Person) -> Hit:
    detail = _joined(person.employee_id, person.title, person.place)
    status = ("", "")
    if person.left_on and person.has_left:
        status = ("left", _("Left service on %(day)s") % {"day": show_day(person.left_on)})
    return Hit(person.pk, person.name, detail, person.get_absolute_url(), *status)


def stations(user: Person, text: str) -> Matches:
    theirs = Q(pk__in=stations_of(user)) | Q(pk=user.place_id)
    readable = Place.objects.stations().filter(theirs).select_related("parent")
    return Matches(readable.search(text), readable.filter(code__iexact=latin_digits(text)), _station)


def _station(station: Place) -> Hit:
    return Hit(station.pk, str(station), str(station.parent), reverse("portal:station", args=[station.pk]))


def certificates(user: Person, text: str) -> Matches:
    """Every entry stays on record, so an old number is found too."""
    readable, typed = Certificate.objects.visible_to(user).with_state(), latin_digits(text)
    same = Q(number_key__endswith=number_key("", typed))
    # Letters alone would list an institute's whole series.
    alike = same | Q(number__icontains=typed) if any(map(str.isdecimal, typed)) else same
    return Matches(readable.filter(alike), readable.filter(same), _certificate)


def _certificate(certificate: Certificate) -> Hit:
    issued = _("Issued on %(day)s") % {"day": show_day(certificate.issued_on)}
    detail, state = _joined(certificate.person, issued), certificate.state
    url = certificate.get_absolute_url()
    return Hit(certificate.pk, certificate.number, detail, url, state.value, str(state.label))


def rules(user: Person, text: str) -> Matches:
    found = searching.search(RuleVersion.objects.visible_to(user).in_force_on(today()).for_listing(), text)
    typed = number_parts(text)
    return Matches(found, [each for each in found if _is_named(each, typed)], partial(_rule, text))


def _is_named(found: searching.Found, typed: list[str]) -> bool:
    if number_parts(found.version.rule.reference)[:2] != typed[:2]:
        return False
    return any(number_parts(str(each)) == typed for each in (found.version.rule, *found.clauses))


def _rule(typed: str, found: searching.Found) -> Hit:
    version, rule = found.version, found.version.rule
    if not found.clauses:
        return Hit(rule.pk, f"{rule} {version}", str(rule.book), version.get_absolute_url())
    clause = found.clauses[0]
    excerpt = str(excerpt_of(clause, searching.words_of(typed)))
    return Hit(rule.pk, f"{clause} {version}", excerpt, clause.get_absolute_url())


def circulars(user: Person, text: str) -> Matches:
    """Offices number their own, so a number names none exactly."""
    found = Circular.objects.search(text).select_related("voiding")
    return Matches(found.visible_to(user) if found.exists() else [], [], _circular)


def _circular(circular: Circular) -> Hit:
    detail = _joined(circular.subject, show_day(circular.issued_on))
    status = ("voided", _("Voided")) if circular.is_voided else ("", "")
    return Hit(circular.pk, str(circular), detail, circular.get_absolute_url(), *status)


def _joined(*parts: object) -> str:
    return " · ".join(str(part) for part in parts if part)
