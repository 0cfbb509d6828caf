"""Random histories, made through the real services. The register is read as its own users read it."""

import random
from collections import Counter
from contextlib import suppress
from datetime import date

import pytest

from competency.certificates.models import Certificate, Suspension
from competency.certificates.services import suspending, withdrawing
from core.errors import Refusal
from core.staff.orders import effect
from core.staff.services.people import change_person, transfer
from dfcc_training.portal.monthly_statement.months import counted_on
from dfcc_training.portal.monthly_statement.queries import MonthlyStatement
from dfcc_training.portal.reports.catalogue.register import REGISTER
from dfcc_training.portal.reports.cover import Cover
from dfcc_training.portal.reports.report import Asked
from tests.competency.extensions.steps import case_at
from tests.competency.steps import certify, in_days, issue, suspend
from tests.world import SERVER, signer


def events(world, chance, person):
    stations = [world.station, world.next_station, world.other.station]
    newest = Certificate.objects.not_voided().filter(person=person).first()
    stop = Suspension.objects.filter(person=person, reinstatement=None).order_by("pk").first()
    principal = signer(world.principal)
    return {
        "transfer": lambda: transfer(
            actor=SERVER,
            person=person,
            place=chance.choice(stations),
            first_day=in_days(chance.randint(-9, 25)),
        ),
        "promotion": lambda: change_person(
            actor=SERVER, person=person, post=chance.choice(["SM", "ASM", "MTS", ""])
        ),
        "leaver": lambda: change_person(actor=SERVER, person=person, left_on=in_days(chance.randint(0, 40))),
        "extension": lambda: newest and case_at(world, "granted", certificate=newest),
        "suspension": lambda: suspend(world.safety, person),
        "restoration": lambda: (
            stop and suspending.reinstate(signer=signer(world.safety), suspension=stop, reason="Cleared")
        ),
        "void": lambda: (
            newest and withdrawing.void(signer=principal, certificate=newest, reason="Wrong person")
        ),
        "revocation": lambda: (
            newest and withdrawing.revoke(signer=principal, certificate=newest, reason="Inquiry")
        ),
        "late paper": lambda: (
            person.post and certify(world, person, issued_on=in_days(-chance.randint(1, 70)))
        ),
        "refresher": lambda: person.post and issue(world, person),
    }


def listed(reader, month, place, status=""):
    asked = Asked(reader, REGISTER.roles, counted_on(month), place=place, status=status)
    return [(row["person_id"], row["place"].pk, row["cadre"]) for row in REGISTER.rows(asked)]


@pytest.mark.parametrize("seed", [1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 6))])
def test_an_unsigned_statement_names_those_whom_the_register_lists(world, go_to, seed):
    chance = random.Random(seed)
    readers = [
        (world.ti, None),
        (world.keeper, None),
        (world.other.safety, None),
        (world.principal, world.unit),
        (world.admin, None),
    ]
    _officers = world.snt, world.safety, world.area
    people = [world.person(chance.choice(["SM", "MTS"]), posted_on=in_days(-200)) for _each in range(12)]
    for person in people[1:]:
        certify(world, person, last_day=in_days(chance.randint(-30, 130)))
    happened = Counter()
    for month, day in [(month, day) for month in (3, 4, 5) for day in (11, 20, 30)] + [(6, 1)]:
        go_to(month, day, chance.choice([11, 23]))
        effect.forget()
        for _each in range(5):
            person = chance.choice(people)
            person.refresh_from_db()
            possible = events(world, chance, person)
            # The rarest so far is tried first, so that each history has every kind.
            kind = min(possible, key=lambda kind: happened[kind] + 2 * chance.random())
            with suppress(Refusal):
                happened[kind] += bool(possible[kind]())
    assert sum(map(bool, happened.values())) >= 8, happened

    for reader, place in readers:
        before = None
        for month in (date(2027, number, 1) for number in range(2, 7)):
            count = MonthlyStatement(reader, month, place).live
            for status in ("", *Cover.values):
                figure, register = status or "on_roll", listed(reader, month, place, status)
                assert [
                    (each.person_id, each.place_id, each.cadre) for each in count.names(figure)
                ] == register
                assert (
                    count.totals[figure] == sum(row.totals[figure] for row in count.rows()) == len(register)
                )
                assert before is None or count.last_month[figure] == before[figure]
            before = count.totals
