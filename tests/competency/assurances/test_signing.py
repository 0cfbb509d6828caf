from datetime import datetime, time

import pytest

from competency.assurances import auditing, effects
from competency.assurances.models import Assurance
from competency.assurances.queries import signatories_at, signatory
from competency.assurances.services import signing
from competency.assurances.services.voiding import draft_void, void
from competency.roster.rules import State
from core.audit import ledger
from core.dates import INDIA, show_day, today
from core.errors import Forbidden, Refusal
from core.notices.ending import end_untrue_for
from core.notices.models import Notice
from core.staff.roles import Role
from core.staff.signing import Signer
from dfcc_training.portal.person.document import contents_of
from tests.competency.assurances.signing_steps import learn, publish_rules
from tests.competency.requirements.steps import assured, examined, switch
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days
from tests.world import also_appoint, signer


@pytest.fixture(autouse=True)
def _tuesday_morning(time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 9, 0, tzinfo=INDIA).timestamp())


def sign(world, person):
    return signing.sign_own(signer=signer(person), station=world.station)


def paper(world, *people, by=None, days=0):
    terms = {"station": world.station, "people": people, "signed_on": in_days(days)}
    return signing.record_paper(signer=signer(by or world.keeper), **terms)


def shorten(world, person, by=None):
    terms = {"station": world.station, "person": person, "reason": "Worked here for years"}
    return signing.shorten_learning(signer=signer(by or world.ti), **terms)


def standing_notices(person):
    end_untrue_for(person)
    notices = Notice.objects.filter(recipient=person, ended_at=None, code__startswith="assurance.")
    return [each.code.removeprefix("assurance.") for each in notices if str(each)]


def test_a_first_assurance_needs_distinct_days_of_learning_that_have_begun(world):
    learn(world, world.sm, -2, 1)
    learn(world, world.sm, -1, starts=time(6), ends=time(8))
    learn(world, world.sm, -1, starts=time(14), ends=time(16))
    learn(world, world.sm, 0, starts=time(14), ends=time(22))
    for attempt in (sign, paper):
        with pytest.raises(Refusal, match="2 of the 3 days"):
            attempt(world, world.sm)
    learn(world, world.sm, -3)
    with pytest.raises(Refusal, match="2 of the 3 days"):
        paper(world, world.sm, days=-2)
    assert sign(world, world.sm) == sign(world, world.sm) == Assurance.objects.get()


def test_the_rules_in_force_set_the_learning_days_and_an_amendment_keeps_them(world):
    publish_rules(world, -30, is_amendment=False, learning_days=10)
    publish_rules(world, -3)
    publish_rules(world, 5, number="2", learning_days=1)
    assert signatory(world.sm, world.station).days_needed == 10


def test_only_the_ti_shortens_learning_and_can_take_it_back(world):
    with pytest.raises(Forbidden):
        shorten(world, world.sm, by=world.keeper)
    short = shorten(world, world.sm)
    assert standing_notices(world.sm) == ["may_sign"]
    with pytest.raises(Refusal, match="no more learning"):
        shorten(world, world.sm)
    void(signer=signer(world.ti), record=short, reason="Wrong person")
    assert standing_notices(world.sm) == []
    with pytest.raises(Refusal, match="0 of the 3 days"):
        sign(world, world.sm)


def test_an_amendment_is_told_to_those_posted_and_rostered_until_they_sign(world, time_machine):
    visitor, elsewhere = covered(world, place=world.next_station), world.person(place=world.next_station)
    roster(world, visitor, days=3)
    for person in (world.sm, visitor, elsewhere):
        assured(person, world.station)
    amendment = publish_rules(world, 1)
    assert [standing_notices(each) for each in (world.sm, visitor, elsewhere)] == [
        ["to_sign"],
        ["to_sign"],
        [],
    ]
    sign(world, world.sm)
    assert standing_notices(world.sm) == ["to_sign"]
    time_machine.shift(86400)
    assert sign(world, world.sm).rules == amendment
    assert standing_notices(world.sm) == []
    assert [each.person for each in signatories_at(world.station) if each.lacking] == [visitor]
    void(signer=signer(world.ti), record=amendment, reason="Another station's")
    assert standing_notices(visitor) == ["rules_voided"]
    assert not any(each.lacking for each in signatories_at(world.station))


def test_a_page_opened_before_an_amendment_signs_nothing(world):
    assured(world.sm, world.station)
    first, opened = sign(world, world.sm), signing.digest_of_rules(world.station)
    publish_rules(world)
    with pytest.raises(Refusal, match="changed while"):
        signing.sign_own(signer=Signer(world.sm, opened), station=world.station)
    assert sign(world, world.sm) != first


def test_paper_is_all_or_nothing_and_never_ones_own(world):
    in_charge = world.person()
    also_appoint(in_charge, Role.KEEPER, world.station)
    for person in (world.sm, in_charge):
        assured(person, world.station)
    for people, by, days, code in [
        ([world.sm, world.mts], in_charge, 0, "learning_needed"),
        ([world.sm, in_charge], in_charge, 0, "own_record"),
        ([world.sm], world.other.ti, 0, "no_authority"),
        ([world.other.sm], world.ti, 0, "no_authority"),
        ([world.sm], world.ti, 1, "in_future"),
        ([world.sm], world.ti, -1, "already_recorded"),
        ([], world.ti, 0, "bad_count"),
    ]:
        with pytest.raises(Refusal) as refused:
            paper(world, *people, by=by, days=days)
        assert refused.value.code == code
    assert len(paper(world, world.sm, in_charge, world.sm, by=world.ti)) == 2


def test_under_stop_a_void_stops_duties_and_a_signature_restores_them(world):
    person = covered(world)
    duty, assurance = roster(world, person), assured(person, world.station)
    switch(world, "assurance", "stop")
    assert "this stops: 1" in draft_void(actor=world.ti, record=assurance, reason="Wrong").warnings[-1]
    void(signer=signer(world.ti), record=assurance, reason="Wrong")
    assert (state_of(duty), standing_notices(person)) == (State.BLOCKED, ["voided"])
    with pytest.raises(Refusal, match="already void"):
        void(signer=signer(world.ti), record=assurance, reason="Wrong")
    shorten(world, person)
    drafted = signing.draft_paper(actor=world.ti, station=world.station, people=[person], signed_on=today())
    assert "this restores: 1" in drafted.warnings[0]
    sign(world, person)
    assert state_of(duty) == State.ACTIVE


def test_the_audit_holds_each_record_against_its_signature(world):
    def faults():
        return [*auditing.unsigned_records(), *auditing.assurances_of_others()]

    records = [
        publish_rules(world, -2, summary="Loop 2"),
        shorten(world, world.sm),
        *paper(world, world.sm, days=-1),
    ]
    for record in (*records, sign(world, world.sm)):
        void(signer=signer(world.safety), record=record, reason="Wrong")
    assert faults() == []
    forged = {"person": world.mts, "station": world.station, "signed_on": in_days(-1)}
    with ledger.writing():
        ledger.save(
            Assurance(**forged, source="paper", signature=records[2].signature),
            "assurance.recorded",
            world.ti,
        )
        ledger.save(Assurance(**forged, source="signed"), "assurance.signed", world.ti)
    assert len(faults()) == 2


def test_a_keeper_enters_past_learning_for_others_but_not_for_themselves(world):
    keeper = covered(world)
    also_appoint(keeper, Role.KEEPER, world.station)
    with pytest.raises(Refusal, match="your own past learning"):
        roster(world, keeper, -1, "LD", actor=keeper)
    roster(world, world.sm, -1, "LD", actor=keeper)
    roster(world, keeper, 0, "LD", actor=keeper)
    roster(world, keeper, -1, "LD", actor=world.ti)
    assert signatory(keeper, world.station).days_learnt == 2


def test_a_duty_that_something_else_stops_too_is_not_promised_back(world):
    person = roster(world, covered(world)).person
    switch(world, "assurance", "stop")
    assert "restores: 1" in effects.of_signing([person], world.station)[0]
    examined(person, 0, None)
    assert effects.of_signing([person], world.station) == []


def test_the_staff_record_gives_the_latest_assurance_at_each_station(world):
    for station, days in ((world.station, -40), (world.station, -5), (world.next_station, -9)):
        assured(world.sm, station, days)
    events = contents_of(world.sm, world.ti)["events"]
    days = [day for [day], lines, _signers in events if "SWR assurance" in lines[0]]
    assert days == [show_day(in_days(-5)), show_day(in_days(-9))]
