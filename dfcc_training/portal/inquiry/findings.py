"""The findings of an inquiry. The page, the PDF and the API all show these, and nothing else."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.db.models import Q, TextChoices
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from competency.certificates.practicals import Practical
from competency.requirements.registry import requirements
from competency.requirements.service_record import ServiceRecord, service_records
from competency.roster.models import Duty, RefusedDuty
from competency.roster.rules import State
from core.audit.copies import label_of, rebuilt
from core.audit.models import Entry
from core.errors import Refusal
from core.staff.models import Person, Place, Signature
from core.staff.posts import CADRE_OF
from dfcc_training.portal.inquiry import permissions
from dfcc_training.portal.inquiry.afterwards import SUBJECTS, Later, Teller
from dfcc_training.portal.inquiry.answers import Answer, answer_from
from dfcc_training.portal.inquiry.book import BookAt, Reading
from dfcc_training.portal.inquiry.duties import Presence, Work, first_of_later_duties, turns_at
from dfcc_training.portal.inquiry.evidence import Evidence, Exam
from dfcc_training.portal.inquiry.records import Records, with_force_from
from dfcc_training.portal.inquiry.registers import Known, RegistersAt
from dfcc_training.portal.inquiry.station_orders import LaterOrders
from dfcc_training.portal.reports.past import post_at


class Difference(TextChoices):
    COVER = "cover", _("The answer has changed: the records now say otherwise than was known then.")
    CERTIFICATE = (
        "certificate",
        _("The records now show another certificate or validity than they did then."),
    )
    DUTY = "duty", _("The records now give another account of the duty than they did then.")
    EXAM = "exam", _("An exam that was relied on has since been marked again, with another outcome.")
    ASSESSMENT = "assessment", _("An assessment that was relied on has since been voided.")
    LEDGER = (
        "ledger",
        _(
            "The register disagrees with the audit trail. Have the audit trail verified before you "
            "rely on this."
        ),
    )


@dataclass(frozen=True)
class Finding:
    # As they then were. Someone entered afterwards is given as first entered, with the post of that day.
    person: Person
    # That of the duty, or else of their post. Empty for someone with neither.
    cadre: str
    then: Answer
    now: Answer
    refusals: list[RefusedDuty]
    signatures: list[Signature]
    # Those on which only the present answer rests.
    later_signatures: list[Signature]
    exams: list[Exam]
    slips: list[Reading]
    afterwards: list[Later]
    # Posted outside the reader's scope, so later entries are given only where they reach back.
    elsewhere: bool
    agrees_with_register: bool
    # The oral and practical examinations on which signers relied.
    practicals: Sequence[Practical] = ()
    practical_voided_since: bool = False
    registers: list[Known] = field(default_factory=list)

    @property
    def differences(self) -> list[Difference]:
        then, now = self.then, self.now
        changed = {gap.reason for gap in then.gaps} != {gap.reason for gap in now.gaps}
        warned_then, warned_now = ({line.topic.code for line in each.warnings} for each in (then, now))
        found = {
            Difference.LEDGER: not self.agrees_with_register,
            Difference.COVER: changed or warned_then != warned_now,
            Difference.CERTIFICATE: not changed
            and (then.certificate, then.last_day) != (now.certificate, now.last_day),
            Difference.DUTY: then.presence != now.presence,
            Difference.EXAM: any(exam.overturned for exam in self.exams),
            Difference.ASSESSMENT: self.practical_voided_since,
        }
        return [difference for difference, differs in found.items() if differs]


@dataclass(frozen=True)
class Inquiry:
    moment: datetime
    station: Place | None
    made_by: Person
    made_at: datetime
    # No entry after this one was read.
    head: Entry
    people: list[Finding]
    book: BookAt


def inquire(
    *, actor: Person, moment: datetime, person: Person | None = None, station: Place | None = None
) -> Inquiry:
    """Changes nothing."""
    made_at = timezone.now()
    _check_question(moment, made_at, person, station)
    permissions.check_inquire(actor, station)
    head = Entry.objects.latest("number")
    if person:
        own = set(permissions.own_staff(actor).filter(pk=person.pk).values_list("pk", flat=True))
        work = Work.at(
            moment, Q(person=person) & (Q() if own else Q(station__in=permissions.places_of(actor)))
        )
        permissions.check_ask_about(person, concerned=own | work.person_ids)
        person_ids = {person.pk}
    else:
        work = Work.at(moment, Q(station=station))
        person_ids = work.person_ids
        own = set(permissions.own_staff(actor).filter(pk__in=person_ids).values_list("pk", flat=True))
    book = BookAt(moment)
    confided = {pk for each in requirements() for pk in each.confides_in(actor, person_ids)}
    registers = RegistersAt(actor, person_ids, moment)
    people = _findings(_files(person_ids, work, moment, head), book, registers, own, confided, head)
    if station:
        people = [finding for finding in people if _was_concerned(finding)]
    return Inquiry(moment, station, actor, made_at, head, people, book)


def _check_question(moment: datetime, now: datetime, person: Person | None, station: Place | None) -> None:
    if bool(person) == bool(station):
        raise Refusal("person_or_station", _("Give either a person or a station."), field="person")
    if moment > now:
        raise Refusal("future_moment", _("That moment has not yet come. Give one in the past."), field="day")


def _was_concerned(finding: Finding) -> bool:
    """Not someone whose only duty had been cancelled by then, and was not worked."""
    return bool(finding.refusals) or any(
        turn.sign_on or turn.duty.state != State.CANCELLED for turn in finding.now.turns
    )


class _File:
    """One person's entries, parted at the moment."""

    def __init__(
        self,
        entries: list[Entry],
        moment: datetime,
        work: Work,
        places: dict[int, Place],
        post: str,
        record: ServiceRecord,
    ) -> None:
        timed = list(with_force_from(entries))
        earlier = [entry for entry, since in timed if since <= moment]
        self.later = [entry for entry, since in timed if since > moment]
        self.places = places
        then, now = Records(earlier), Records(entries)
        first = next(entry for entry in entries if entry.subject == label_of(Person))
        self.person = then.last(Person) or rebuilt(Person, first)
        if not then.last(Person):
            self.person.post = post
        self.refusals = [each for each in work.refusals if each.person_id == self.person.pk]
        duties = Records([*earlier, *first_of_later_duties(earlier, self.later)]).every(Duty)
        self.cadre = self._cadre(moment, duties, now)
        refused_at = next((each.station_id for each in self.refusals), None)
        self.then = answer_from(
            then, record.as_copied(then, moment), moment, self.cadre, then.every(Duty), places, refused_at
        )
        self.now = answer_from(now, record.as_copied(now), moment, self.cadre, duties, places, refused_at)
        stored = answer_from(now, record, moment, self.cadre, duties, places, refused_at)
        self.agrees_with_register = stored.reason == self.now.reason

    def _cadre(self, moment: datetime, duties: list[Duty], now: Records) -> str:
        turns = turns_at(moment, duties, now)
        worked = (turn.duty.cadre for turn in turns if turn.presence != Presence.OFF_DUTY)
        refused = (CADRE_OF[each.post] for each in self.refusals)
        posts = (each.cadre for each in (self.person, *now.every(Person)) if each.cadre)
        return next(iter((*worked, *refused, *posts)), "")


def _files(person_ids: set[int], work: Work, moment: datetime, head: Entry) -> list[_File]:
    replayed = (label_of(model) for requirement in requirements() for model in requirement.models)
    wanted = Entry.objects.filter(
        Q(subject__in=[*SUBJECTS, *replayed]) | work.entries(), about_id__in=person_ids
    )
    entries: dict[Any, list[Entry]] = {}
    for entry in wanted.filter(number__lte=head.number).order_by("number"):
        entries.setdefault(entry.about_id, []).append(entry)
    places = Place.objects.in_bulk()
    posts = dict(Person.objects.filter(pk__in=person_ids).values_list("pk", post_at(moment)))
    records = service_records(person_ids)
    return [
        _File(theirs, moment, work, places, posts[pk], records[pk].about(moment))
        for pk, theirs in entries.items()
    ]


def _findings(
    files: list[_File], book: BookAt, registers: RegistersAt, own: set[int], confided: set[int], head: Entry
) -> list[Finding]:
    for file in files:
        if file.person.pk in confided:
            file.then, file.now = file.then.in_confidence(), file.now.in_confidence()
    evidence = Evidence([answer for file in files for answer in (file.then, file.now)], book.moment)
    orders = LaterOrders(book.moment, head)
    found = [_finding(file, evidence, book, registers, orders, file.person.pk in own) for file in files]
    return sorted(found, key=lambda each: (Presence.values.index(each.now.presence), each.person.name))


def _finding(
    file: _File, evidence: Evidence, book: BookAt, registers: RegistersAt, orders: LaterOrders, is_own: bool
) -> Finding:
    then, now = file.then, file.now
    exams, signatures = evidence.exams(then, now), evidence.signatures(then)
    practicals = evidence.assessments(file.person.pk, then, now)
    exam_ids = {exam.attempt.pk for exam in exams}
    teller = Teller(
        book.moment,
        now.records,
        file.places,
        book.slip_names,
        exam_ids,
        then.records.last(Person),
        now.confided,
        registers,
    )
    afterwards = [*teller.tell(file.later), *orders.binding(file.cadre, now.place)]
    afterwards.sort(key=lambda later: later.entry.number)
    return Finding(
        person=file.person,
        cadre=file.cadre,
        then=then,
        now=now,
        refusals=[each for each in file.refusals if each.refused_at <= book.moment],
        signatures=signatures,
        later_signatures=[each for each in evidence.signatures(now) if each not in signatures],
        exams=exams,
        practicals=practicals,
        practical_voided_since=any(
            each.voided_at and each.entered_at <= book.moment < each.voided_at for each in practicals
        ),
        slips=book.readings(then.records),
        afterwards=[later for later in afterwards if is_own or later.concerns_moment],
        elsewhere=not is_own,
        agrees_with_register=file.agrees_with_register,
        registers=registers.known(file.person, then.posting, then.records),
    )
