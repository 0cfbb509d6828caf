"""Random histories, in which every reading of the requirements must agree with the model."""

from datetime import datetime, timedelta
from random import Random

import pytest
from django.utils import timezone

from competency.certificates.rules.cover import Reason
from competency.requirements.clearance import clearances
from competency.requirements.modes import kinds_in_stop, unvouched
from competency.requirements.registry import with_modes
from competency.requirements.rules import Work
from competency.requirements.service_record import service_record_of
from competency.roster import gate
from competency.roster.models import Duty
from competency.roster.sweep.services import sweep
from core.dates import INDIA, today
from tests.competency.requirements import model
from tests.competency.requirements.history import History
from tests.competency.steps import in_days
from tests.world import SERVER

SEEDS = range(4)
# The worst first, as the model and as a pass name them.
STATES = {"stops": "not_cleared", "warns": "warning", "unrecorded": "not_recorded", "off": "not_applied"}


@pytest.fixture
def wait(time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 9, 0, tzinfo=INDIA).timestamp(), tick=False)
    return lambda minutes: time_machine.shift(timedelta(minutes=minutes))


def told(verdict):
    return verdict.reason, verdict.uncovered_from


def check_questions(history):
    asked, expected = [], []
    for person in [*history.workers] * 3:
        station, period = history.pick([None, history.station(), "JPA"]), history.period(history.day(-1, 4))
        station_id = station and history.stations[station].pk
        asked.append(gate.Asked(person.employee_id, person.post, *period, station_id))
        expected.append(model.answer(history.railway, history.turn(person, station, *period)))
    found = gate.check_all(asked, with_cautions=True)
    assert [model.Answer(*told(each), {gap.reason for gap in each.cautions}) for each in found] == expected


def check_clearances(history):
    now, found = timezone.now(), clearances(history.workers, SERVER)
    for person in history.workers:
        turn, clearance = history.turn(person, "JPA", now, now), found[person.pk]
        reason, since = model.first_stop(history.railway, turn)
        assert (clearance.gap.told(confided=True), clearance.gap.starts_at) == (reason, since)
        assert clearance.reason == (reason if since == now else None)
        for kind, (effect, why) in model.on_day(history.railway, turn, today()).items():
            unmet = [line for line in clearance.lines if line.topic.code.startswith(kind) and not line.is_met]
            states = {line.state for line in unmet}
            assert next((each for each in STATES.values() if each in states), None) == STATES.get(effect)
            assert {line.reason for line in unmet} == {why} - {None}


@pytest.mark.parametrize("seed", SEEDS)
def test_the_gate_and_the_pass(world, wait, seed):
    history = History(world, Random(seed))
    for _ in range(14):
        for _ in range(3):
            wait(history.random.randint(1, 300))
            history.step()
        check_questions(history)
        check_clearances(history)


def check_digests(duties):
    """No requirement's SQL vouches for a duty that it stops."""
    stored = Duty.objects.filter(pk__in=[duty.pk for duty in duties])
    records = {pk: service_record_of(pk) for pk in {duty.person_id for duty in duties}}
    reasons = {duty.pk: {gap.reason for gap in records[duty.person_id].gaps(duty.work)} for duty in duties}
    for requirement in with_modes().values():
        stopped = {pk for pk, found in reasons.items() if found & set(requirement.reasons)}
        assert stopped <= set(
            stored.filter(unvouched([requirement], kinds_in_stop())).values_list("pk", flat=True)
        )
        assert stopped <= set(stored.filter(~requirement.surely_met()).values_list("pk", flat=True))


def check_roster(history, turns, settle):
    coming = [duty for duty in turns if not duty.has_ended]
    expected = [model.answer(history.railway, turns[duty]) for duty in coming]
    stored = [("not_cleared" if each.reason == "medically_unfit" else each.reason) for each in expected]
    assert [told(each) for each in gate.check_duties(coming)] == [
        (reason, each.first_unmet) for reason, each in zip(stored, expected, strict=True)
    ]
    check_digests(coming)
    before = Duty.objects.in_bulk()
    if settle:
        sweep()
    after = Duty.objects.in_bulk()
    for duty, reason in zip(coming, stored, strict=True):
        assert after[duty.pk].state == ("blocked" if reason else "active")
        if before[duty.pk].state != after[duty.pk].state:
            assert after[duty.pk].block_reason == (reason or "")
    for worker in history.workers.values():
        own = (duty for duty, turn in turns.items() if turn.worker is worker)
        worker.worked = [(turns[duty].station, duty.day) for duty in own if after[duty.pk].state == "active"]


@pytest.mark.parametrize("seed", SEEDS)
def test_rostered_duties_after_each_change_and_after_the_sweep(world, wait, seed):
    history = History(world, Random(100 + seed), posts=("SM", ("MTS", "Controller")[seed % 2]))
    turns = dict(history.roster(person, in_days(days)) for person in history.workers for days in (1, 3, 5))
    check_roster(history, turns, settle=True)
    for _ in range(16):
        wait(history.random.randint(1, 500))
        history.quiet = history.random.random() < 0.4
        for _ in range(2):
            wait(1)
            history.step()
        check_roster(history, turns, settle=history.quiet)
    check_questions(history)


@pytest.mark.parametrize("seed", SEEDS)
def test_time_worked_is_judged_by_what_was_known_then(world, wait, seed):
    history = History(world, Random(200 + seed), posts=["SM"])
    [person] = history.workers
    history.switch(person, model.KINDS[seed % 3], "stop", "Jaipur", today())
    wait(14 * 60)
    start, known = timezone.now(), {}
    for _ in range(25):
        wait(history.random.randint(1, 9))
        history.step()
        known[timezone.now()] = outlook(service_record_of(person.pk), timezone.now(), world.station)
    wait(5)
    record, turn = service_record_of(person.pk), history.turn(person, "JPA", start, timezone.now())
    worked = record.gaps_as_worked(Work("sm", turn.start, turn.end, world.station.pk))
    found = [[gap.told(confided=True), gap.starts_at, gap.ends_at] for gap in worked]
    assert found == model.breaches(history.railway, turn)
    assert {then: outlook(record.known_at(then), then, world.station) for then in known} == known


def outlook(record, moment, station):
    """A suspension or revocation counts from its own time, so `known_at` does not hide a later one."""
    gaps = record.gaps(Work("sm", moment, moment + timedelta(days=2), station.pk))
    shown = (gap for gap in gaps if gap.starts_at == moment or gap.reason not in Reason)
    return [(gap.reason, gap.starts_at) for gap in shown]
