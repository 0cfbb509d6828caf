"""What was ordered for the station after the moment: working rules, needs and modes."""

from datetime import timedelta

import pytest
from django.utils import timezone

from competency.qualifications.services.needs import end_needs
from competency.requirements.services import set_mode
from dfcc_training.portal.inquiry.findings import inquire
from dfcc_training.portal.inquiry.verdicts import status
from tests.competency.assurances.signing_steps import publish_rules
from tests.competency.qualifications.steps import first_aid, needed
from tests.competency.requirements.steps import switch
from tests.competency.roster.steps import covered
from tests.competency.steps import in_days
from tests.world import SERVER, signer


@pytest.fixture
def ask_later(world, time_machine):
    """Notes the moment, lets two days pass, and gives the question about it."""

    def note(person):
        time_machine.shift(timedelta(seconds=1))
        moment = timezone.now()
        time_machine.shift(timedelta(days=2))
        return lambda: inquire(actor=world.safety, moment=moment, person=person).people[0]

    time_machine.move_to(timezone.now().timestamp())
    return note


def test_a_need_signed_afterwards_does_not_reach_back(world, ask_later):
    switch(world, "qualification", "stop")
    ask = ask_later(covered(world))
    needed(world, first_aid(world))
    finding = ask()
    assert (status(finding.now), finding.differences) == ("Cleared for train duty", [])


def test_a_need_ended_afterwards_clears_nobody_for_that_moment(world, ask_later):
    switch(world, "qualification", "stop")
    kind = needed(world, first_aid(world))
    ask = ask_later(covered(world))
    end_needs(signer=signer(world.safety), kind=kind, unit=world.unit, needs=kind.needs.all())
    finding = ask()
    assert (finding.now.reason, finding.differences) == ("qualification_needed", [])
    assert [each.what.split(" · ")[:2] for each in finding.afterwards] == [["Need ended", "First aid"]]


def test_later_amendments_needs_and_modes_of_that_station_are_listed(world, ask_later):
    ask = ask_later(covered(world))
    publish_rules(world, -5)
    publish_rules(world, -5, station=world.next_station)
    needed(world, needed(world, first_aid(world)), cadres=["mts"])
    switch(world, "medical", "stop")
    set_mode(signer=SERVER, unit=world.other.unit, kind="medical", mode="stop", from_day=in_days(0))
    told = [(each.what.split(" · ")[0], each.reaches_back) for each in ask().afterwards]
    assert told == [("Working rules entered", True), ("Need signed", False), ("Mode changed", False)]
