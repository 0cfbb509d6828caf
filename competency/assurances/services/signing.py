"""The assurance, signed here or recorded from paper, and the TI's leave to sign after less learning."""

from collections.abc import Sequence
from datetime import date

from django.utils.translation import gettext as _

from competency.assurances import effects, facts, notices, permissions
from competency.assurances.models import Assurance, ShortLearning, WorkingRules
from competency.assurances.queries import Signatory, signatories, signatory
from competency.certificates.facts import holder_facts, reason_fact
from competency.certificates.models import Source
from competency.requirements.signals import cover_changed
from core.audit import ledger
from core.audit.hashing import canonical, digest_of
from core.dates import show_day, today
from core.errors import Refusal
from core.staff.models import Meaning, Person, Place
from core.staff.signing import Fact, Signer, Statement, sign

MOST_AT_ONCE = 200


def digest_of_rules(station: Place) -> str:
    """It changes when an edition or amendment is entered, comes into force, or is voided."""
    editions = WorkingRules.objects.not_voided().filter(station=station)
    return digest_of(canonical({"rules": [[each.pk, each.is_in_force] for each in editions]}))


def _has_signed(each: Signatory, day: date) -> bool:
    return each.last is not None and each.last.on == day and not each.amended_on


@ledger.writing()
def sign_own(*, signer: Signer, station: Place) -> Assurance:
    """`signer.reviewed` is the `digest_of_rules` that they were shown. A second tap gives the same record."""
    person = Person.objects.get(pk=signer.person.pk)
    permissions.check_sign_own(person, station)
    if signer.reviewed not in (None, digest_of_rules(station)):
        message = _("The working rules changed while this page was open. Read them again, then sign.")
        raise Refusal("changed_since_review", message)
    permissions.check_learnt(standing := signatory(person, station))
    if _has_signed(standing, today()):
        return person.assurances.not_voided().filter(station=station, signed_on=today())[0]
    return _enter([person], station, person, "assurance.signed", signed_on=today(), source=Source.SIGNED)[0]


def draft_paper(*, actor: Person, station: Place, people: Sequence[Person], signed_on: date) -> Statement:
    authority = permissions.check_record_paper(actor, station)
    if not 0 < len(people := _afresh(people)) <= MOST_AT_ONCE:
        raise Refusal("bad_count", _("Choose 1 to 200 people."), field="people")
    if signed_on > today():
        raise Refusal("in_future", _("Give today or an earlier day."), field="signed_on")
    for each in signatories(people, [station], signed_on):
        permissions.check_act_for(actor, each.person)
        permissions.check_learnt(each)
        if _has_signed(each, signed_on):
            message = _("An assurance of %(person)s dated %(day)s is already on record.")
            raise Refusal("already_recorded", message % {"person": each.person, "day": show_day(signed_on)})
    stated = [
        *facts.of_station(station),
        Fact("signed_on", _("Date of signature"), signed_on),
        Fact("people", _("Staff"), [holder_facts(person) for person in people]),
    ]
    warnings = effects.of_signing(people, station)
    if later := station.working_rules.in_force().filter(in_force_on__gt=signed_on).first():
        message = _("The station's working rules changed on %(day)s, so the assurance must be signed afresh.")
        warnings.append(message % {"day": show_day(later.in_force_on)})
    return Statement(Meaning.RECORD_ASSURANCE, authority, stated, warnings)


@ledger.writing()
def record_paper(
    *, signer: Signer, station: Place, people: Sequence[Person], signed_on: date
) -> list[Assurance]:
    """All of them, or none."""
    actor = signer.person
    signature = sign(signer, draft_paper(actor=actor, station=station, people=people, signed_on=signed_on))
    terms = {"source": Source.PAPER, "signature": signature}
    return _enter(_afresh(people), station, actor, "assurance.recorded", signed_on=signed_on, **terms)


def _afresh(people: Sequence[Person]) -> list[Person]:
    return list(Person.objects.filter(pk__among=[each.pk for each in people]).order_by("name", "pk"))


def _enter(
    people: list[Person], station: Place, actor: Person, action: str, *, signed_on: date, **terms: object
) -> list[Assurance]:
    rules = station.working_rules.in_force(signed_on).first()
    made = [
        Assurance(person=each, station=station, signed_on=signed_on, rules=rules, **terms) for each in people
    ]
    ledger.create_all(made, action, actor)
    cover_changed.send(Assurance, person_ids=[each.pk for each in people], actor=actor)
    return made


def draft_shortening(*, actor: Person, station: Place, person: Person, reason: str) -> Statement:
    authority = permissions.check_keep_rules(actor, station)
    [person] = _afresh([person])
    permissions.check_act_for(actor, person)
    if (standing := signatory(person, station)).may_sign:
        message = _("%(person)s needs no more learning here, and can sign.") % {"person": person}
        raise Refusal("not_needed", message, field="person")
    stated = [
        *facts.of_station(station),
        *holder_facts(person),
        Fact("days_learnt", _("Days of learning duty so far"), standing.days_learnt),
        Fact("days_needed", _("Learning days"), standing.days_needed),
        reason_fact(reason),
    ]
    return Statement(Meaning.SHORTEN_LEARNING, authority, stated)


@ledger.writing()
def shorten_learning(*, signer: Signer, station: Place, person: Person, reason: str) -> ShortLearning:
    signature = sign(
        signer, draft_shortening(actor=signer.person, station=station, person=person, reason=reason)
    )
    short = ShortLearning(person=person, station=station, reason=reason, signature=signature)
    ledger.save(short, "learning.shortened", signer.person)
    notices.tell_of_shortening(short)
    return short
