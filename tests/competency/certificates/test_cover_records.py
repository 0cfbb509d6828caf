"""Made-up careers through the real services: the gate, the register and the replay must agree."""

from contextlib import suppress
from random import Random

import pytest
from django.db.models import F, Value

from competency.certificates.cover import history_of
from competency.certificates.models import Standing, Voiding, VoidRequest
from competency.certificates.requirement import CertificateRequirement
from competency.certificates.rules.cover import next_gap, reason_at
from competency.certificates.rules.status import status_at
from competency.certificates.services import suspending, withdrawing
from competency.requirements.rules import Work
from competency.requirements.service_record import service_record_of
from core.audit import verification
from core.audit.copies import Copies
from core.audit.models import Entry
from core.errors import Refusal
from core.staff.models import Person
from core.staff.services.people import change_person
from tests.competency.certificates.fates import extend
from tests.competency.certificates.model import Card, answers, day, moment
from tests.competency.steps import certify, gap_in, issue, suspend
from tests.world import SERVER, signer

STATUSES = {
    None: {"valid", "due", "on_extension"},
    "suspended": {"suspended"},
    "no_certificate": {"none"},
    "revoked": {"revoked"},
    "expired": {"expired"},
}


class Career:
    """Does each thing through its service, and notes it for the replay unless it was refused."""

    def __init__(self, world, random):
        self.world, self.random, self.person = world, random, world.sm
        self.cards, self.suspensions, self.left = {}, [], None

    def issue(self, hour):
        last = hour // 24 + self.random.randrange(4)
        self.cards[issue(self.world, self.person, last_day=day(last))] = Card("sm", hour, last)

    def paper(self, hour):
        first, cadre = self.random.randrange(hour // 24 + 1), self.random.choice(["sm", "sm", "mts"])
        last = first + self.random.randrange(8)
        made = certify(self.world, self.person, issued_on=day(first), last_day=day(last), cadre=cadre)
        self.cards[made] = Card(cadre, first * 24, last)

    def suspend_or_reinstate(self, hour):
        if held := self.person.suspensions.in_force().first():
            suspending.reinstate(signer=signer(self.world.safety), suspension=held, reason="Cleared")
            self.suspensions[-1][1] = hour
        elif self.random.random() < 0.4:
            suspend(self.world.principal, self.person)
            self.suspensions.append([hour, None])

    def withdraw(self, hour):
        if not self.cards:
            return
        certificate = self.random.choice(list(self.cards))
        service = self.random.choice([withdrawing.revoke, withdrawing.void])
        act = service(signer=signer(self.world.principal), certificate=certificate, reason="Wrong")
        if isinstance(act, VoidRequest):
            act = withdrawing.decide_void(signer=signer(self.world.safety), request=act, agree=True)
        if isinstance(act, Voiding):
            del self.cards[certificate]
        else:
            self.cards[certificate].revoked = hour

    def extend(self, hour):
        if newest := self.person.certificates.not_voided().filter(cadre="sm").first():
            last = hour // 24 + self.random.randrange(1, 5)
            extend(self.world, newest, day(last))
            self.cards[newest].extensions.append((hour, last))

    def leave(self, hour):
        self.left = self.random.choice([None, None, hour // 24 + 2])
        change_person(actor=SERVER, person=self.person, left_on=self.left and day(self.left))

    def answers(self, hours):
        return answers(self.cards.values(), self.suspensions, self.left, "sm", hours)


def check_every_reading_agrees(person, hour, expected, known):
    """The tables, the ledger's copies, the record as known at each earlier step, and the SQL digest."""

    def reason(record, hour):
        gap = record.first_gap(Work.at("sm", moment(hour)))
        return gap and gap.reason

    record, known[hour] = service_record_of(person.pk), expected[hour]
    assert [reason(record, each) for each in range(hour + 24)] == expected
    entries = list(Entry.objects.filter(about_id=person.pk).order_by("number"))
    for then, answer in list(known.items())[-3:]:
        copies = Copies(entry for entry in entries if entry.at <= moment(then))
        assert reason(record.as_copied(copies, moment(then)), then) == answer
    for ahead in (1, 24):
        duty = Person.objects.filter(pk=person.pk).annotate(
            person=F("pk"), cadre=Value("sm"), ends_at=Value(moment(hour + ahead))
        )
        vouched = duty.filter(CertificateRequirement().surely_met()).exists()
        assert vouched == (not any(expected[hour : hour + ahead]))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_the_gate_and_the_register_agree_with_the_replay(world, time_machine, seed):
    time_machine.move_to(moment(0).timestamp(), tick=False)
    random, hour = Random(seed), 0
    assert all([world.ti, world.snt, world.safety])
    career, known = Career(world, random), {}
    steps = [
        career.issue,
        career.paper,
        career.suspend_or_reinstate,
        career.withdraw,
        career.leave,
        career.extend,
    ]
    for _ in range(30):
        hour += random.randrange(1, 30)
        time_machine.move_to(moment(hour).timestamp(), tick=False)
        with suppress(Refusal):
            random.choice(steps)(hour)
        expected, history = career.answers(hour + 24), history_of(career.person)
        assert [reason_at(history, "sm", moment(each)) for each in range(hour + 24)] == expected
        gap = gap_in(career.person, "sm", moment(hour), moment(hour + 8))
        assert (gap and gap.reason) == next(filter(None, expected[hour : hour + 8]), None)
        check_every_reading_agrees(career.person, hour, expected, known)
        standing = Standing.objects.in_service().with_status().filter(person=career.person).first()
        if expected[hour] == "left_service":
            assert standing is None
            continue
        assert standing.status in STATUSES[expected[hour]]
        assert standing.status == status_at(history, "sm", moment(hour))
        if expected[hour] is None:
            assert standing.covered_until == next_gap(history, "sm", moment(hour)).starts_at
    # The extensions above were given with no case, so they alone lack the right signature.
    assert [fault for fault in verification.faults() if not fault.startswith("The extension of")] == []
