import pytest

from competency.qualifications.auditing import unsigned_records
from competency.qualifications.models import Qualification
from competency.qualifications.services import holders
from competency.roster.rules import State
from core.audit import ledger
from core.dates import DAY, months_on, show_day
from core.errors import Refusal
from core.notices.ending import end_untrue_for
from core.notices.models import Notice
from tests.competency.qualifications.steps import first_aid, holds, needed
from tests.competency.requirements.steps import switch
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days
from tests.pages import review_and_sign, text_of
from tests.world import PASSWORD, SERVER, also_appoint, signer


@pytest.fixture
def kind(world):
    return needed(world, first_aid(world))


def test_a_record_restores_duties_and_its_void_stops_them(world, kind, client_of):
    person, client = covered(world), client_of(world.ti)
    duty, page = roster(world, person), f"/qualifications/people/{person.pk}/"
    switch(world, "qualification", "stop")
    assert f"{page}record/?kind={kind.pk}" in client.get("/needs/").text
    entered = {"kind": kind.pk, "obtained_on": show_day(in_days(-3))}
    assert "Duties that this restores: 1" in text_of(client.post(f"{page}record/", entered))
    review_and_sign(client, f"{page}record/", entered)
    held = Qualification.objects.get()
    assert (held.last_day, state_of(duty)) == (months_on(in_days(-3), 24) - DAY, State.ACTIVE)
    assert "First aid" not in client.get("/needs/").text
    assert page in client.get(person.get_absolute_url()).text
    assert f"First aid Obtained on {show_day(in_days(-3))}" in text_of(client.get(person.get_absolute_url()))
    own = text_of(client_of(person).get(page))
    assert (f"valid up to {show_day(held.last_day)}" in own, "Void" in own) == (True, False)

    voiding = f"/qualifications/{held.pk}/void/"
    assert "Duties that this stops: 1" in text_of(client.post(voiding, {"reason": "Wrong person"}))
    review_and_sign(client, voiding, {"reason": "Wrong person"})
    assert state_of(duty) == State.BLOCKED
    assert "Wrong person" in text_of(client.get(page))
    assert "already been voided" in text_of(client.get(voiding))
    end_untrue_for(person)
    told = Notice.objects.visible_to(person).pending().filter(code__startswith="qualification.")
    assert [each.code for each in told] == ["qualification.voided"]
    assert list(unsigned_records()) == []


def test_several_are_recorded_at_once_by_tick_or_by_id(world, kind, client_of):
    ticked, typed, holder = world.person(name="Asha"), world.mts, world.person(name="Bala")
    holds(world, holder, kind)
    client, address = client_of(world.ti), f"/qualifications/kinds/{kind.pk}/record/"
    form = text_of(client.get(address))
    assert ("Asha" in form, "Bala" in form) == (True, False)
    entered = {"people": [ticked.pk], "obtained_on": show_day(in_days(0)), "last_day": show_day(in_days(99))}
    stranger = client.post(address, entered | {"others": world.other.sm.employee_id})
    assert "Nobody whom you can choose" in text_of(stranger)
    review_and_sign(client, address, entered | {"others": f"{typed.employee_id}\n\nAsha"})
    assert [each.person for each in Qualification.objects.filter(last_day=in_days(99))] == [typed, ticked]


def test_what_cannot_be_true_or_is_not_theirs_to_say_is_refused_whole(world, kind):
    holder, fresh = world.sm, world.person()
    holds(world, holder, kind, days=-5)
    also_appoint(officer := world.person(), "ti", world.section)
    for terms, code in (
        ({"obtained_on": in_days(1)}, "future_day"),
        ({"last_day": months_on(in_days(-5), 24)}, "bad_last_day"),
        ({"last_day": in_days(-6)}, "bad_last_day"),
        ({"people": []}, "people_needed"),
        ({"people": [fresh, holder]}, "already_recorded"),
        ({"people": [fresh, world.other.sm]}, "no_authority"),
        ({"people": [fresh, world.person(left_on=in_days(-1))]}, "left_service"),
        ({"signer": signer(world.keeper)}, "no_authority"),
        ({"signer": signer(officer), "people": [officer]}, "own_record"),
    ):
        usual = {"signer": signer(world.ti), "kind": kind, "people": [fresh], "obtained_on": in_days(-5)}
        with pytest.raises(Refusal) as caught:
            holders.record(**usual | terms)
        assert caught.value.code == code
    assert Qualification.objects.count() == 1


def test_needs_you_names_what_has_ended_or_soon_will_unless_it_is_off(world, kind, client_of):
    for name, days in (("Asha", -2), ("Bala", 20), ("Chand", 200)):
        holds(world, covered(world, name=name), kind, last_day=in_days(days))
    covered(world, name="Devi")
    client = client_of(world.ti)
    text = text_of(client.get("/needs/"))
    assert text.count(show_day(in_days(-2))) == 1
    assert f"First aid is due by {show_day(in_days(20))}" in text
    assert ("Chand" in text, "Devi" in text) == (False, False)
    switch(world, "qualification", "stop")
    assert f"First aid ended on {show_day(in_days(-2))}" in text_of(client.get("/needs/"))
    switch(world, "qualification", "off")
    assert "First aid" not in text_of(client.get("/needs/"))


def test_the_api_records_lists_and_voids(world, kind, api_of):
    api = api_of(world.principal)
    body = {"kind": kind.pk, "people": [world.sm.pk, world.other.sm.pk], "password": PASSWORD}
    made = api.post("/api/v1/qualifications/record/", body | {"obtained_on": in_days(0)}, format="json")
    assert (made.status_code, made.json()["count"]) == (201, 2)
    [own] = api_of(world.sm).get("/api/v1/qualifications/").json()["results"]
    address, reason = f"/api/v1/qualifications/{own['id']}/void/", {"reason": "Slip", "password": PASSWORD}
    assert api_of(world.other.ti).post(address, reason, format="json").status_code == 404
    assert api.post(address, reason, format="json").json()["void_reason"] == "Slip"


def test_a_record_that_borrows_a_signature_fails_verification(world, kind):
    held = holds(world, world.sm, kind)
    terms = {name: getattr(held, name) for name in ("kind", "obtained_on", "last_day", "signature")}
    with ledger.writing():
        ledger.save(Qualification(person=world.mts, **terms), "qualification.recorded", SERVER)
    assert len(list(unsigned_records())) == 1
