"""Separate processes, each with its own connection, released together."""

import multiprocessing
from functools import partial

import pytest
from django.db import connections

from competency.certificates.models import Certificate, Extension, Flag
from competency.roster.models import Duty
from competency.roster.sweep.services import sweep
from core.audit import verification
from tests.competency.extensions.steps import afresh, case_at, take
from tests.competency.roster.steps import covered, past_the_gate, roster, state_of, told
from tests.competency.steps import issue, suspend
from tests.races import outcome_of
from tests.services.processes import PATIENCE, connect_afresh

pytestmark = [
    pytest.mark.services,
    pytest.mark.django_db(transaction=True),
    pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning"),
]


def race(*acts, telling=lambda result: "done"):
    """The outcomes in order of name, once the ledger has been found whole."""
    forking = multiprocessing.get_context("fork")
    start, outcomes = forking.Barrier(len(acts), timeout=PATIENCE), forking.Queue()

    def run(act):
        try:
            connect_afresh()
            start.wait()
            outcomes.put(outcome_of(act, telling))
        except Exception as error:
            outcomes.put(repr(error))

    connections.close_all()
    racers = [forking.Process(target=run, args=[act]) for act in acts]
    for racer in racers:
        racer.start()
    try:
        results = sorted(outcomes.get(timeout=PATIENCE) for _ in racers)
    finally:
        for racer in racers:
            racer.kill()
            racer.join()
    assert list(verification.faults()) == []
    return results


def test_two_countersignatures_grant_one_extension(world):
    case, officers = case_at(world, "countersigning"), [world.safety, world.officer("safety", world.unit)]
    assert race(*(partial(take, officer, "grant", case) for officer in officers)) == ["case_ended", "done"]
    assert (afresh(case).state, Extension.objects.count()) == ("granted", 1)


def test_two_issues_to_one_person_make_one_certificate(world):
    issuing = partial(issue, world, world.sm)
    assert world.principal
    assert race(issuing, issuing) == ["done", "same_day"]
    assert Certificate.objects.count() == 1


def test_twenty_issues_draw_twenty_numbers_with_no_gap(world):
    issues = [partial(issue, world, world.person()) for _ in range(20)]
    assert world.principal
    assert race(*issues, telling=lambda made: made.number[-4:]) == [f"{n:04}" for n in range(1, 21)]
    assert Certificate.objects.count() == 20


def test_a_duty_that_meets_a_suspension_is_refused_or_blocked(world):
    person = covered(world)
    outcomes = race(partial(roster, world, person, actor=world.keeper), partial(suspend, world.ti, person))
    states = list(Duty.objects.values_list("state", flat=True))
    assert (outcomes, states) in [(["done", "suspended"], []), (["done", "done"], ["blocked"])]


def test_two_sweeps_flag_block_and_tell_once(world):
    person = covered(world, days=-1)
    duty = past_the_gate(world, person)
    assert race(sweep, sweep, telling=lambda swept: f"{swept.lapsed} {swept.blocked}") == ["0 0", "1 1"]
    assert (state_of(duty), told(person), Flag.objects.filter(cause="lapse").count()) == (
        "blocked",
        ["blocked"],
        1,
    )
