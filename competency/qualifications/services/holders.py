"""Recording who holds a kind, and voiding a mistake."""

from collections.abc import Collection
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from competency.certificates.facts import holder_facts, reason_fact
from competency.qualifications import effects, notices, permissions, rules
from competency.qualifications.effects import Supposed
from competency.qualifications.models import Qualification, QualificationKind, QualificationVoiding
from competency.requirements.signals import cover_changed
from core.audit import ledger
from core.dates import show_day, today
from core.errors import Refusal
from core.staff.models import Meaning, Person, Signature
from core.staff.signing import Fact, Signer, Statement, sign

MOST_AT_ONCE = 200


def _last_day(kind: QualificationKind, obtained_on: date, given: date | None) -> date:
    if obtained_on > today():
        raise Refusal("future_day", _("This day cannot be in the future."), field="obtained_on")
    latest = rules.last_day_of(obtained_on, kind.months)
    if given and not obtained_on <= given <= latest:
        message = _("Give a day from %(first)s to %(last)s, when its months of validity end.")
        days = {"first": show_day(obtained_on), "last": show_day(latest)}
        raise Refusal("bad_last_day", message % days, field="last_day")
    return given or latest


def _drafted(
    kind: QualificationKind, people: Collection[Person], obtained_on: date, last_day: date | None
) -> list[Qualification]:
    if not 0 < len(people) <= MOST_AT_ONCE:
        message = _("Choose from 1 to %(most)s people.") % {"most": MOST_AT_ONCE}
        raise Refusal("people_needed", message, field="people")
    kind = QualificationKind.objects.get(pk=kind.pk)
    terms = {"kind": kind, "obtained_on": obtained_on, "last_day": _last_day(kind, obtained_on, last_day)}
    holders = Person.objects.filter(pk__in=[each.pk for each in people]).select_related(
        "place__parent__parent"
    )
    return [Qualification(person=person, **terms) for person in holders]


def _check_new(drafted: list[Qualification]) -> None:
    same = Qualification.objects.not_voided().filter(kind=drafted[0].kind, obtained_on=drafted[0].obtained_on)
    if twin := same.filter(person__in=[each.person for each in drafted]).first():
        message = _("%(person)s already has this on record for that day. If it is wrong, void it first.")
        raise Refusal("already_recorded", message % {"person": twin.person})


def _facts(held: Qualification) -> list[Fact]:
    return [
        Fact("qualification", _("Qualification"), held.kind.name, str(held.kind)),
        Fact("obtained_on", _("Obtained on"), held.obtained_on),
        Fact("last_day", _("Valid up to"), held.last_day),
    ]


def draft_record(
    *,
    actor: Person,
    kind: QualificationKind,
    people: Collection[Person],
    obtained_on: date,
    last_day: date | None = None,
) -> Statement:
    drafted = _drafted(kind, people, obtained_on, last_day)
    authority, *_others = (permissions.check_record(actor, each.person) for each in drafted)
    _check_new(drafted)
    facts = [
        *_facts(drafted[0]),
        Fact("holders", _("Staff"), [holder_facts(each.person) for each in drafted]),
    ]
    on_duties = effects.on_duties(Supposed(drafted[0].kind, added=drafted))
    return Statement(Meaning.RECORD_QUALIFICATION, authority, facts, on_duties)


@ledger.writing()
def record(
    *,
    signer: Signer,
    kind: QualificationKind,
    people: Collection[Person],
    obtained_on: date,
    last_day: date | None = None,
) -> list[Qualification]:
    terms: dict[str, Any] = {"kind": kind, "people": people, "obtained_on": obtained_on, "last_day": last_day}
    return record_under(sign(signer, draft_record(actor=signer.person, **terms)), **terms)


def record_under(
    signature: Signature,
    *,
    kind: QualificationKind,
    people: Collection[Person],
    obtained_on: date,
    last_day: date | None = None,
) -> list[Qualification]:
    """The signature must be on a statement that holds the facts of `draft_record`, made under this lock."""
    drafted, actor = _drafted(kind, people, obtained_on, last_day), signature.person
    for held in drafted:
        held.signature = signature
    ledger.create_all(drafted, "qualification.recorded", actor)
    for held in drafted:
        notices.tell_holder(notices.RECORDED, held)
    cover_changed.send(Qualification, person_ids=[each.person_id for each in drafted], actor=actor)
    return drafted


def draft_void(*, actor: Person, qualification: Qualification, reason: str) -> Statement:
    held = Qualification.objects.select_related("person", "kind").get(pk=qualification.pk)
    authority = permissions.check_void(actor, held)
    facts = [*holder_facts(held.person), *_facts(held), reason_fact(reason)]
    return Statement(
        Meaning.VOID_RECORD, authority, facts, effects.on_duties(Supposed(held.kind, dropped=[held]))
    )


@ledger.writing()
def void(*, signer: Signer, qualification: Qualification, reason: str) -> QualificationVoiding:
    signature = sign(signer, draft_void(actor=signer.person, qualification=qualification, reason=reason))
    voiding = QualificationVoiding(qualification_id=qualification.pk, reason=reason, signature=signature)
    ledger.save(voiding, "qualification.voided", signer.person)
    notices.tell_holder(notices.VOIDED, qualification)
    cover_changed.send(Qualification, person_ids=[qualification.person_id], actor=signer.person)
    return voiding
