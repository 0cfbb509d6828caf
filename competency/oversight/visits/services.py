"""Signing a visit, acknowledging it, and voiding it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from competency.certificates.facts import reason_fact
from competency.oversight.models import (
    Counselling,
    CounsellingAcknowledgement,
    CounsellingVoiding,
    Visit,
    VisitVoiding,
)
from competency.oversight.visits import facts, notices, permissions, rules
from core.audit import ledger
from core.dates import today
from core.errors import Refusal
from core.staff.models import Meaning, Person, Place
from core.staff.signing import Fact, Signer, Statement, sign
from core.text import tidy


@dataclass(frozen=True)
class Line:
    """One person, and the rules or other topics on which they were counselled."""

    person: Person
    references: Sequence[str] = ()
    note: str = ""


def _counsellings(actor: Person, lines: Sequence[Line], day: date) -> list[Counselling]:
    ids = [line.person.pk for line in lines]
    if len(ids) > rules.MOST_PEOPLE or len(set(ids)) < len(ids):
        message = _("Name each person once, and at most %(most)s in one visit.")
        raise Refusal("bad_lines", message % {"most": rules.MOST_PEOPLE})
    people, made = permissions.check_counsel(actor, ids), []
    for line in lines:
        person = people[line.person.pk]
        topics = list(dict.fromkeys(filter(None, map(tidy, line.references))))
        if not topics and not line.note.strip():
            message = _("Say what %(person)s was counselled on, or give a topic for all.")
            raise Refusal("no_topic", message % {"person": person}, field="topic")
        if len(topics) > rules.MOST_TOPICS or any(len(each) > rules.LONGEST_TOPIC for each in topics):
            message = _("Give %(person)s at most %(most)s topics, each within %(longest)s characters.")
            limits = {"most": rules.MOST_TOPICS, "longest": rules.LONGEST_TOPIC}
            raise Refusal("too_many_topics", message % {"person": person, **limits})
        made.append(Counselling(person=person, counselled_on=day, references=topics, note=line.note.strip()))
    return sorted(made, key=lambda each: (each.person.name, each.person_id))


def draft_visit(
    *, actor: Person, station: Place, lines: Sequence[Line], visited_on: date | None = None, remark: str = ""
) -> Statement:
    authority, day = permissions.check_visit(actor, station), visited_on or today()
    if day > today():
        raise Refusal("in_the_future", _("A visit is entered on its day, or later."), field="visited_on")
    made = _counsellings(actor, lines, day)
    warnings = [] if made else [_("Nobody is ticked. This records a visit with no counselling.")]
    again = Counselling.objects.not_voided().filter(counselled_on=day, person__in=[e.person for e in made])
    if names := sorted(set(again.values_list("person__name", flat=True))):
        warnings.append(_("Already counselled on that day: %(names)s.") % {"names": ", ".join(names)})
    stated = [*facts.of_visit(station, day, made), Fact("remark", _("Remark"), remark)]
    statement = Statement(Meaning.COUNSEL, authority, stated, warnings)
    # The answer to a signature can be lost with the signal, and the draft then comes back.
    same = station.visits.not_voided().filter(signature__person=actor, signature__digest=statement.digest)
    if same.exclude(counsellings__voiding__isnull=False).exists():
        raise Refusal("already_signed", _("You have already signed this visit. It is among the past visits."))
    return statement


@ledger.writing()
def record_visit(
    *, signer: Signer, station: Place, lines: Sequence[Line], visited_on: date | None = None, remark: str = ""
) -> Visit:
    actor, day = signer.person, visited_on or today()
    signature = sign(
        signer, draft_visit(actor=actor, station=station, lines=lines, visited_on=day, remark=remark)
    )
    visit = Visit(station=station, visited_on=day, remark=remark, signature=signature)
    ledger.save(visit, "visit.signed", actor)
    made = _counsellings(actor, lines, day)
    for each in made:
        each.visit = visit
    ledger.create_all(made, "counselling.recorded", actor)
    notices.tell_each(notices.TO_ACKNOWLEDGE, visit, made)
    return visit


@ledger.writing()
def acknowledge(*, actor: Person, counselling: Counselling) -> CounsellingAcknowledgement:
    """Harmless to repeat."""
    counselling = Counselling.objects.get(pk=counselling.pk)
    permissions.check_acknowledge(actor, counselling)
    if hasattr(counselling, "acknowledgement"):
        return counselling.acknowledgement
    return ledger.save(CounsellingAcknowledgement(counselling=counselling), "counselling.acknowledged", actor)


def _on_paper(actor: Person, visit: Visit, people: Collection[Person]) -> list[Counselling]:
    """Whoever has acknowledged meanwhile is passed over."""
    ids = [each.pk for each in people]
    permissions.check_not_own(actor, ids)
    lines = visit.counsellings.filter(person__in=ids)
    if lines.count() < len(set(ids)):
        raise Refusal("not_counselled", _("Choose only from those who were counselled on this visit."))
    if not (owed := list(lines.unacknowledged().select_related("person").order_by("pk"))):
        raise Refusal("nothing_to_record", _("Tick someone who has yet to acknowledge."))
    return owed


def draft_paper(*, actor: Person, visit: Visit, people: Collection[Person]) -> Statement:
    authority = permissions.check_record_paper(actor, Visit.objects.get(pk=visit.pk))
    stated = facts.of_visit(visit.station, visit.visited_on, _on_paper(actor, visit, people))
    return Statement(Meaning.RECORD_ACKNOWLEDGED, authority, stated)


@ledger.writing()
def record_paper(
    *, signer: Signer, visit: Visit, people: Collection[Person]
) -> list[CounsellingAcknowledgement]:
    signature = sign(signer, draft_paper(actor=signer.person, visit=visit, people=people))
    lines = _on_paper(signer.person, visit, people)
    made = [CounsellingAcknowledgement(counselling=line, signature=signature) for line in lines]
    return ledger.create_all(made, "counselling.acknowledged", signer.person)


def draft_void(*, actor: Person, record: Visit | Counselling, reason: str) -> Statement:
    record = type(record).objects.get(pk=record.pk)
    authority, lines = permissions.check_void(actor, record), permissions.lines_of(record)
    visit = record if isinstance(record, Visit) else record.visit
    warnings = [_("It will count as never entered, but stays on record. This cannot be undone.")]
    if lines:
        warnings.append(_("Those named below are told, and may be due for counselling again."))
    stated = [*facts.of_visit(visit.station, visit.visited_on, lines), reason_fact(reason)]
    return Statement(Meaning.VOID_RECORD, authority, stated, warnings)


@ledger.writing()
def void(*, signer: Signer, record: Visit | Counselling, reason: str) -> None:
    actor = signer.person
    signature = sign(signer, draft_void(actor=actor, record=record, reason=reason))
    lines = permissions.lines_of(record)
    if isinstance(record, Visit):
        ledger.save(
            VisitVoiding(visit_id=record.pk, reason=reason, signature=signature), "visit.voided", actor
        )
    voidings = [CounsellingVoiding(counselling=line, reason=reason, signature=signature) for line in lines]
    ledger.create_all(voidings, "counselling.voided", actor)
    notices.tell_each(notices.VOIDED, record if isinstance(record, Visit) else record.visit, lines)
