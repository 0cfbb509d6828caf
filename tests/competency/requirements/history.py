"""A random history, written both to the product and to the model."""

from contextlib import suppress
from datetime import time, timedelta

from django.utils import timezone

from competency.assurances.models import Assurance, AssuranceVoiding, WorkingRules, WorkingRulesVoiding
from competency.certificates.services import suspending, withdrawing
from competency.medicals.models import DueDateNote, Medical, MedicalVoiding
from competency.qualifications.models import (
    Need,
    NeedEnding,
    Qualification,
    QualificationKind,
    QualificationVoiding,
)
from competency.requirements.models import ModeChange, ModeWithdrawal
from competency.requirements.signals import cover_changed, mode_changed
from competency.roster.models import Duty
from core.audit import ledger
from core.dates import at, today
from core.errors import Refusal
from core.staff.models import Policy
from core.staff.services.people import change_person
from tests.competency.requirements import model
from tests.competency.steps import certify, in_days, issue, suspend
from tests.world import SERVER, signer


class History:
    """Of one person of each of these posts, who are posted in the first of two units."""

    def __init__(self, world, random, posts=("SM", "MTS", "Controller")):
        self.world, self.random = world, random
        self.stations = {each.code: each for each in (world.station, world.next_station, world.other.station)}
        self.units = {unit.name: unit for unit in (world.unit, world.other.unit)}
        self.railway = model.Railway({code: each.parent.parent.name for code, each in self.stations.items()})
        assert all([world.safety, world.admin])
        self.workers, self.cards, self.suspensions, self.voidable = {}, [], {}, []
        # While set, the roster is not told of a record, and so only the sweep can find it.
        self.quiet = False
        self.kinds = [self.save(QualificationKind(name=name, name_hi=name, months=12)) for name in "AB"]
        for post in posts:
            self.join(post)
        if random.random() < 0.3:
            self.railway.classes = {"sm": "A-1", "controller": "B-1"}
            Policy.objects.update_or_create(pk=1, defaults={"medical_classes": self.railway.classes})

    def join(self, post):
        due = self.random.choice([None, self.day(-2, 6), in_days(300)])
        person = self.world.person(post, medical_due_on=due)
        self.workers[person] = model.Worker("JPA", listed=[self.entry(model.ListedDate, due, True)])
        certificate = certify(self.world, person, last_day=self.random.choice([self.day(1, 9), in_days(40)]))
        self.signature = certificate.signature
        self.hold(person, certificate)

    def day(self, first, last):
        return in_days(self.random.randint(first, last))

    def pick(self, choices):
        return self.random.choice(list(choices))

    def station(self):
        return self.pick(["JPA", "JPA", "JPA", "JPB", "TDA", "TDA"])

    def entry(self, kind, *facts):
        return kind(*facts, entered=timezone.now())

    @ledger.writing()
    def save(self, record):
        ledger.save(record, "person.imported", SERVER)
        if self.quiet or isinstance(record, QualificationKind | Duty):
            return record
        if isinstance(record, ModeChange | ModeWithdrawal):
            mode_changed.send(ModeChange, unit=getattr(record, "change", record).unit, actor=SERVER)
        else:
            cover_changed.send(type(record), person_ids=[each.pk for each in self.workers], actor=SERVER)
        return record

    def keep(self, entries, entry, voiding):
        entries.append(entry)
        self.voidable.append((entry, voiding))

    def voiding(self, kind, **about):
        return kind(reason="Wrong", signature=self.signature, at=None, **about)

    def step(self):
        steps = {self.switch: 6, self.examine: 5, self.assure: 5, self.void: 4, self.qualify: 3, self.need: 2}
        steps |= {self.list_date: 3, self.sign_date: 2, self.amend: 2, self.alter_certificate: 3}
        [step] = self.random.choices(list(steps), list(steps.values()))
        step(self.pick(self.workers))

    def switch(self, _person, kind=None, mode=None, unit=None, day=None):
        unit, kind = unit or self.railway.unit_of[self.station()], kind or self.pick(model.KINDS)
        mode, day = mode or self.pick(["off", "warn", "stop", "stop"]), day or self.day(0, 2)
        change = self.save(ModeChange(unit=self.units[unit], kind=kind, mode=mode, from_day=day))
        entry = self.entry(model.Switch, unit, kind, mode, day)
        self.keep(self.railway.switches, entry, self.voiding(ModeWithdrawal, change=change))

    def examine(self, person):
        day = self.pick([today(), self.day(-1, 0), self.day(-9, 0)])
        due = self.pick([None, max(day, self.day(-2, 4)), self.day(0, 4), in_days(400), in_days(400)])
        held = self.pick(["A-1", "A-1", "A-2", "A-2", "A-2", "B-1"])
        facts = {"examined_on": day, "fit": bool(due), "next_due": due, "medical_class": held}
        medical = self.save(Medical(person=person, source="import", **facts))
        entry = self.entry(model.Exam, day, due, held)
        self.keep(self.workers[person].exams, entry, self.voiding(MedicalVoiding, medical=medical))

    def list_date(self, person):
        listed, actor = self.workers[person].listed, self.pick([SERVER, self.world.admin, self.world.admin])
        if (due := self.pick([None, self.day(-2, 4), self.day(20, 300)])) != listed[-1].due:
            change_person(actor=actor, person=person, medical_due_on=due)
            listed.append(self.entry(model.ListedDate, due, actor == SERVER))

    def sign_date(self, person):
        listed = self.workers[person].listed
        if (due := listed[-1].due) and not listed[-1].signed:
            self.save(DueDateNote(person=person, due_on=due, trusted=True, signature=self.signature))
            listed.append(self.entry(model.ListedDate, due, True))

    def assure(self, person):
        station, here = self.station(), self.random.random() < 0.4
        day, source = (today(), "signed") if here else (self.pick([self.day(-16, -11), today()]), "import")
        signed = Assurance(person=person, station=self.stations[station], signed_on=day, source=source)
        voiding = self.voiding(AssuranceVoiding, assurance=self.save(signed))
        self.keep(self.workers[person].assurances, self.entry(model.AtStation, station, day, here), voiding)

    def amend(self, _person):
        station, day = self.station(), self.day(-2, 2)
        facts = {"is_amendment": True, "number": "1", "in_force_on": day, "signature": self.signature}
        rules = self.save(WorkingRules(station=self.stations[station], **facts))
        entry = self.entry(model.AtStation, station, day)
        self.keep(self.railway.amendments, entry, self.voiding(WorkingRulesVoiding, rules=rules))

    def need(self, person):
        places, kind = self.stations | self.units, self.pick(self.kinds)
        place = self.pick([self.station(), self.railway.unit_of[self.station()]])
        need = self.save(Need(kind=kind, cadre=person.cadre, place=places[place], signature=self.signature))
        entry = self.entry(model.Need, kind.name, person.cadre, place)
        self.keep(self.railway.needs, entry, NeedEnding(need=need, signature=self.signature))

    def qualify(self, person):
        kind, day = self.pick(self.kinds), self.day(-4, 0)
        last = self.pick([max(day, self.day(-2, 4)), in_days(300)])
        held = Qualification(person=person, kind=kind, obtained_on=day, last_day=last, source="import")
        voiding = self.voiding(QualificationVoiding, qualification=self.save(held))
        self.keep(self.workers[person].held, self.entry(model.Held, kind.name, day, last), voiding)

    def void(self, _person):
        """A change of mode can be withdrawn only before its day."""
        standing = [
            (entry, voiding)
            for entry, voiding in self.voidable
            if not entry.voided and not (isinstance(entry, model.Switch) and entry.day <= today())
        ]
        if standing:
            entry, voiding = self.pick(standing[-6:])
            entry.voided = voiding.at = timezone.now()
            self.save(voiding)

    def hold(self, person, certificate):
        card = self.entry(model.Card, person.cadre, certificate.starts_at, certificate.last_day)
        self.workers[person].cards.append(card)
        self.cards.append((person, certificate, card))

    def alter_certificate(self, person):
        worker, officer, now = self.workers[person], self.world.safety, timezone.now()
        certificate, card = [held for holder, *held in self.cards if holder == person][-1]
        act = self.pick(["suspend", "issue", "issue", "revoke", "leave"])
        with suppress(Refusal):
            if suspension := self.suspensions.pop(person, None):
                suspending.reinstate(signer=signer(officer), suspension=suspension, reason="Cleared")
                worker.suspensions[-1].end = now
            elif act == "issue" or card.revoked:
                self.hold(person, issue(self.world, person, last_day=self.day(2, 40)))
            elif act == "suspend":
                self.suspensions[person] = suspend(officer, person)
                worker.suspensions.append(model.Suspension(now))
            elif act == "revoke":
                withdrawing.revoke(signer=signer(self.world.principal), certificate=certificate, reason="Why")
                card.revoked = now
            elif not worker.last_day:
                worker.last_day = change_person(actor=SERVER, person=person, left_on=self.day(3, 12)).left_on

    def period(self, day):
        start = at(day, self.pick([time(0), time(6), time(16), time(22), time(22), time(23, 59)]))
        return start, start + timedelta(minutes=self.pick([1, 2, 120, 480, 480]))

    def turn(self, person, station, start, end):
        return model.Turn(self.workers[person], person.cadre, station, start, end)

    def roster(self, person, day, station=None):
        """Past the gate, so that any duty can be had."""
        (start, end), station = self.period(day), station or self.station()
        post = {"kind": "operating", "post": person.post, "cadre": person.cadre}
        duty = Duty(
            person=person, station=self.stations[station], day=day, starts_at=start, ends_at=end, **post
        )
        return self.save(duty), self.turn(person, station, start, end)
