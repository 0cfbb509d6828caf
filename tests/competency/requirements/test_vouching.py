"""The SQL that spares the sweep must vouch for ordinary duties, and for none that the gate stops."""

import pytest

from competency.medicals.models import DueDateNote
from competency.qualifications.models import Need, Qualification, QualificationKind
from competency.requirements.models import ModeChange
from competency.roster import gate
from competency.roster.models import Duty
from core.audit import ledger
from core.staff.services.people import change_person
from tests.competency.requirements.model import KINDS
from tests.competency.requirements.steps import assured, entered, examined
from tests.competency.roster.steps import covered, past_the_gate
from tests.competency.steps import in_days
from tests.world import SERVER


@ledger.writing()
def saved(record):
    return ledger.save(record, "person.imported", SERVER)


def stop(unit, *kinds):
    for kind in kinds:
        saved(ModeChange(unit=unit, kind=kind, mode="stop", from_day=in_days(0)))


def first_aid(person, place):
    kind = saved(QualificationKind(name="First aid", name_hi="प्राथमिक उपचार", months=36))
    saved(Need(kind=kind, cadre="sm", place=place, signature=person.certificates.get().signature))
    return kind


def qualified(person, kind, days):
    held = {"obtained_on": in_days(-30), "last_day": in_days(days)}
    entered(Qualification(person=person, kind=kind, source="import", **held))


def doubted():
    return set(Duty.objects.in_doubt())


def test_under_warn_only_the_unfit_are_asked_about(world):
    stop(world.other.unit, *KINDS)
    unrecorded, overdue, unfit = (covered(world) for _ in range(3))
    first_aid(unrecorded, world.unit)
    examined(overdue, due_in=-1)
    examined(unfit, due_in=None)
    duties = [past_the_gate(world, person) for person in (unrecorded, overdue, unfit)]
    assert doubted() == {duties[2]}


def test_under_stop_whoever_has_everything_is_not_asked_about(world):
    stop(world.unit, *KINDS)
    renewed, listed, signed, set_at_server = (covered(world, medical_due_on=in_days(90)) for _ in range(4))
    examined(renewed, days=-700, due_in=-5)
    examined(renewed)
    change_person(actor=world.admin, person=signed, medical_due_on=in_days(95))
    entered(DueDateNote(person=signed, due_on=in_days(95), trusted=True))
    change_person(actor=SERVER, person=set_at_server, medical_due_on=in_days(95))
    kind = first_aid(renewed, world.station)
    for person in (renewed, listed, signed, set_at_server):
        assured(person, world.station)
        qualified(person, kind, 90)
        past_the_gate(world, person)
    assert doubted() == set()


@pytest.mark.parametrize("kind", KINDS)
def test_under_stop_a_night_that_runs_past_the_last_day_is_asked_about(world, kind):
    stop(world.unit, kind)
    unrecorded, ending = covered(world), covered(world)
    examined(ending, due_in=5)
    assured(ending, world.next_station)
    qualified(ending, first_aid(ending, world.unit), 5)
    duties = [past_the_gate(world, person, 5, "N") for person in (unrecorded, ending)]
    assert all(gate.gaps_in(duties))
    assert doubted() == set(duties)


def test_under_stop_a_listed_date_that_clears_nobody_is_asked_about(world):
    stop(world.unit, "medical")
    unsigned, changed_back, examined_since = (covered(world, medical_due_on=in_days(90)) for _ in range(3))
    change_person(actor=world.admin, person=unsigned, medical_due_on=in_days(95))
    for actor, days in ((SERVER, 95), (world.admin, 99), (world.admin, 95)):
        change_person(actor=actor, person=changed_back, medical_due_on=in_days(days))
    examined(examined_since, due_in=-1)
    ending = covered(world, medical_due_on=in_days(5))
    duties = [past_the_gate(world, each, 5, "N") for each in (unsigned, changed_back, examined_since, ending)]
    assert all(gate.gaps_in(duties))
    assert doubted() == set(duties)
