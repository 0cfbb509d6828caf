"""Random careers, made through the real services, keep every answer when exported and loaded afresh."""

import random
from contextlib import suppress
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.db import transaction
from django.utils import timezone

from competency.certificates.cover import histories
from competency.certificates.models import (
    Certificate,
    Endorsement,
    Revocation,
    Suspension,
    Voiding,
    VoidRequest,
)
from competency.certificates.rules.cover import timeline
from competency.certificates.services import extending, suspending, withdrawing
from competency.requirements.rules import FOR_EVER
from core.audit import ledger
from core.dates import EARLIEST_DAY, start_of
from core.errors import Refusal
from core.staff.models import Meaning, Person
from core.staff.posts import Cadre
from core.staff.services import people
from core.staff.signing import Statement, sign
from tests.competency.certificates.importing.files import load, load_file, row
from tests.competency.steps import certify, in_days, issue, suspend
from tests.world import SERVER, signer


class Career:
    def __init__(self, world, dice, person):
        self.world, self.dice, self.person = world, dice, person

    def step(self):
        self.person.refresh_from_db()
        live = list(self.person.certificates.not_voided())
        steps = [self.issue, self.paper, self.suspend_or_lift, self.change]
        with suppress(Refusal):
            if live and self.dice.random() < 0.5:
                self.dice.choice([self.extend, self.extend, self.revoke, self.void])(live[0])
            else:
                self.dice.choice(steps)()

    def issue(self):
        issue(self.world, self.person, last_day=in_days(self.dice.randrange(90)))

    def paper(self):
        cadre = self.dice.choice(["sm", "mts"])
        certify(self.world, self.person, issued_on=in_days(-self.dice.randrange(1200)), cadre=cadre)

    def suspend_or_lift(self):
        if suspension := self.person.suspensions.in_force().first():
            suspending.reinstate(signer=signer(self.world.safety), suspension=suspension, reason="=Cleared")
        else:
            suspend(self.world.safety, self.person)

    def change(self):
        changes = [{"post": "ASM"}, {"post": "MTS"}, {"post": ""}, {"grade": "E5"}, {"left_on": in_days(200)}]
        people.change_person(actor=SERVER, person=self.person, **self.dice.choice(changes))

    def revoke(self, certificate):
        withdrawing.revoke(
            signer=signer(self.world.principal), certificate=certificate, reason="Unfit,\nagain"
        )

    def void(self, certificate):
        act = withdrawing.void(signer=signer(self.world.principal), certificate=certificate, reason="गलती")
        if isinstance(act, VoidRequest):
            withdrawing.decide_void(signer=signer(self.world.safety), request=act, agree=True)
        if self.dice.random() < 0.7:
            same = {name: getattr(certificate, name) for name in ("number", "issued_on", "last_day", "cadre")}
            certify(self.world, self.person, **same)

    @ledger.writing()
    def extend(self, certificate):
        route = extending.check_extendable(certificate)
        *examiners, countersignature = (
            sign(signer(officer), Statement(Meaning.ENDORSE, officer.appointments.get(), []))
            for officer in (getattr(self.world, role) for role in (*route.examiners, route.countersigner))
        )
        extending.endorse_extension(
            certificate=certificate,
            last_day=extending.grantable_days(certificate)[0] + timedelta(days=self.dice.randrange(60)),
            countersignature=countersignature,
            endorsements=[
                Endorsement(signature=each, examined_on=in_days(0), remark="Good") for each in examiners
            ],
        )


def every_answer():
    everyone = Person.objects.in_bulk()
    return {
        (everyone[pk].employee_id, everyone[pk].post, everyone[pk].grade, cadre): [
            (span.starts_at, span.reason, span.on_extension)
            for span in timeline(history, cadre, start_of(EARLIEST_DAY), FOR_EVER)
        ]
        for pk, history in histories(everyone).items()
        for cadre in Cadre
    }


def counts():
    return [model.objects.count() for model in (Certificate, Revocation, Voiding, Suspension)]


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "ending"), list(enumerate([".csv", ".xlsx", ".tsv"] * 2)))
def test_an_export_gives_the_same_answers_elsewhere_and_changes_nothing_here(
    world, time_machine, tmp_path, seed, ending
):
    dice, path = random.Random(seed), tmp_path / f"register{ending}"
    assert world.institute
    with transaction.atomic():
        assert all((world.principal, world.ti, world.snt, world.safety, world.area))
        ids = {"0077": "SM", "77": "MTS", "A/1": "ASM", "00078": "SM"}
        careers = [Career(world, dice, world.person(post, employee_id=key)) for key, post in ids.items()]
        load(row(extended_to="01.05.2026"), row(extended_to="01.08.2026"), row(extended_to="01.09.2026"))
        for _ in range(60):
            time_machine.move_to(timezone.now() + timedelta(hours=dice.choice([1, 300]) * dice.random()))
            dice.choice(careers).step()
        call_command("export_register", path)
        before = every_answer(), counts()
        again = load_file(path.read_bytes(), path.name)
        assert (again.created, again.errors) == (0, [])
        transaction.set_rollback(True)
    assert not Person.objects.exists()
    report = load_file(path.read_bytes(), path.name)
    assert (report.errors, report.created) == ([], again.unchanged)
    assert (every_answer(), counts()) == before
    call_command("verify_audit")


def test_an_export_refuses_an_unknown_ending(tmp_path):
    with pytest.raises(CommandError, match="xlsx"):
        call_command("export_register", tmp_path / "register.pdf")
