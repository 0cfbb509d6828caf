"""Keeping the staff list."""

import re
from copy import copy
from datetime import date
from typing import Any

from django.contrib.auth.hashers import make_password
from django.db.models import Q
from django.utils.translation import gettext as _

from core.audit import ledger
from core.dates import show_day, today
from core.errors import Forbidden, Refusal
from core.staff.administrators import one_must_remain
from core.staff.authority import require_administrator
from core.staff.mobiles import clean_mobile
from core.staff.models import Actor, Person, Place, Posting
from core.staff.orders import services as orders
from core.staff.posts import Post
from core.staff.posts import clean_grade as clean_grade
from core.staff.services import charges
from core.staff.services.revoking import end_access
from core.staff.signals import people_changed
from core.text import latin_digits, tidy

DETAILS = (
    "employee_id",
    "name",
    "username",
    "post",
    "designation",
    "grade",
    "left_on",
    "medical_due_on",
    "email",
    "mobile",
    "disabled",
)


@ledger.writing()
def add_person(
    *, actor: Actor, place: Place | None = None, posted_on: date | None = None, **details: Any
) -> Person:
    """Takes the fields named in DETAILS. The person has no password until they use a code."""
    require_administrator(actor)
    person = Person(place=place, password=make_password(None))
    _fill(person, details)
    ledger.save(person, "person.added", actor)
    if place:
        _record_posting(actor, person, place, posted_on or today(), field="posted_on")
    people_changed.send(Person, people=[person], changed=None, actor=actor)
    return person


@ledger.writing()
def change_person(*, actor: Actor, person: Person, **details: Any) -> Person:
    """Takes the fields named in DETAILS. A corrected employee ID stays on record in the ledger."""
    require_administrator(actor)
    person = Person.objects.get(pk=person.pk)
    before, was_active = person.snapshot(), person.is_active
    _fill(person, details)
    changed = {name for name in DETAILS if getattr(person, name) != before[name]}
    if actor == person and changed & {"post", "grade", "left_on", "disabled"}:
        message = _("Another administrator must change your own post, grade, leaving date or access.")
        raise Forbidden("own_record", message)
    if changed:
        with one_must_remain():
            ledger.save(person, "person.changed", actor)
        # Also on return, since a last day of service passes with no write.
        if person.is_active != was_active:
            end_access(actor=actor, person=person)
        people_changed.send(Person, people=[person], changed=changed, actor=actor)
    return person


@ledger.writing()
def change_own_mobile(*, actor: Person, mobile: str) -> None:
    person, number = Person.objects.get(pk=actor.pk), clean_mobile(mobile)
    if number != person.mobile:
        person.mobile = number
        ledger.save(person, "person.changed", actor)
    actor.mobile = number


@ledger.writing()
def transfer(
    *,
    actor: Actor,
    person: Person,
    place: Place,
    first_day: date,
    keep_appointments: bool = False,
    correction: bool = False,
) -> Person:
    """Enters an order, for any `first_day`. A `correction` replaces the present posting instead."""
    require_administrator(actor)
    person = Person.objects.get(pk=person.pk)
    if correction and person.postings.exists():
        return _correct_posting(actor, person, place, first_day, keep_appointments)
    terms = orders.Terms(person, first_day, place, keep_appointments=keep_appointments)
    orders.enter(actor=actor, moves=[terms])
    return Person.objects.get(pk=person.pk)


def _correct_posting(
    actor: Actor, person: Person, place: Place, first_day: date, keep_appointments: bool
) -> Person:
    mistaken, *postings = person.postings.all()[:2]
    moves = person.place != place
    if not moves and mistaken.first_day == first_day:
        raise Refusal("already_posted", _("They are already posted there."), field="place")
    if postings and first_day < postings[0].first_day:
        message = _("Their posting at %(place)s began on %(day)s. Give that day or a later one.")
        facts = {"place": postings[0].place, "day": show_day(postings[0].first_day)}
        raise Refusal("before_posting", message % facts, field="first_day")
    if moves:
        person.place = place
        ledger.save(person, "person.transferred", actor)
    _check_joined(first_day, field="first_day")
    was = copy(mistaken)
    mistaken.place, mistaken.first_day = place, first_day
    ledger.save(mistaken, "posting.corrected", actor)
    if moves:
        # Back where they were, they have left nothing behind.
        old = postings[0].place_id if postings and postings[0].place != place else None
        if old and not keep_appointments:
            charges.end_left_behind(actor=actor, people=[person.pk])
        charges.give_back(actor=actor, posting=mistaken, old=None if keep_appointments else old)
        people_changed.send(Person, people=[person], changed={"place"}, actor=actor)
    orders.follow_correction(actor, was, mistaken)
    return person


def _record_posting(actor: Actor, person: Person, place: Place, first_day: date, *, field: str) -> None:
    _check_joined(first_day, field=field)
    ledger.save(Posting(person=person, place=place, first_day=first_day), "posting.added", actor)


def _check_joined(first_day: date, *, field: str) -> None:
    if first_day > today():
        raise Refusal("future_posting", _("Enter a posting once the person has joined."), field=field)


def clean_employee_id(text: str) -> str:
    employee_id = latin_digits(tidy(text)).upper()
    if not re.fullmatch(r"[A-Z0-9][A-Z0-9/._-]{0,29}", employee_id):
        message = _("An employee ID has up to 30 Latin letters or digits, and no spaces.")
        raise Refusal("bad_employee_id", message, field="employee_id")
    return employee_id


def clean_name(text: str) -> str:
    name = tidy(text)
    if not 0 < len(name) <= 120:
        raise Refusal("bad_name", _("Give a name of at most 120 letters."), field="name")
    return name


def _fill(person: Person, details: dict[str, Any]) -> None:
    if unknown := details.keys() - set(DETAILS):
        raise TypeError(f"Not a detail of a person: {unknown}")
    # A number that is kept stays good, whatever becomes of the numbering plan.
    if details.get("mobile", person.mobile) != person.mobile:
        details = details | {"mobile": clean_mobile(details["mobile"])}
    for name, value in details.items():
        setattr(person, name, value)
    person.employee_id = clean_employee_id(person.employee_id)
    person.name = clean_name(person.name)
    person.grade = clean_grade(person.grade)
    person.username = person.username.lower()
    if person.post not in ("", *Post.values):
        raise Refusal("unknown_post", _("Choose one of the posts listed."), field="post")
    if not re.fullmatch("[a-z0-9._-]{0,30}", person.username):
        message = _("A user name has up to 30 Latin letters or digits, and no spaces.")
        raise Refusal("bad_username", message, field="username")
    _check_names_free(person)


def _check_names_free(person: Person) -> None:
    """Either name signs a person in, so neither may be anyone else's, of either kind."""
    others = Person.objects.exclude(pk=person.pk)
    for field, name in (("employee_id", person.employee_id), ("username", person.username)):
        if name and (other := others.filter(Q(employee_id=name.upper()) | Q(username=name.lower())).first()):
            raise Refusal(
                "name_taken", _("That already belongs to %(person)s.") % {"person": other}, field=field
            )
