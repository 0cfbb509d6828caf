from datetime import date

import pytest

from competency.medicals import services
from competency.medicals.models import Medical, MedicalVoiding
from core.audit import ledger, verification
from core.audit.models import Entry
from core.errors import Refusal
from core.notices.models import Notice
from core.staff.services.people import change_person
from tests.competency.medicals.steps import change_due_date, recorded, standing_notices, voided
from tests.competency.requirements.steps import switch
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days
from tests.world import PASSWORD, SERVER, also_appoint, signer


def refusal(act, *args, **terms):
    with pytest.raises(Refusal) as caught:
        act(*args, **terms)
    return caught.value.code


def test_the_due_date_follows_from_a_date_of_birth_given_before(world, time_machine):
    time_machine.move_to("2027-03-09 09:00+05:30")
    first = recorded(world, world.sm, examined_on=date(2024, 5, 1), next_due=None, born_on=date(1981, 1, 1))
    second = recorded(world, world.sm, days=0, next_due=None)
    assert (first.next_due, second.next_due) == (date(2026, 4, 30), date(2029, 3, 8))
    assert second.medical_class == "A-2"


@pytest.mark.parametrize(
    ("terms", "code"),
    [
        ({"days": 1}, "future_examination"),
        ({"next_due": None}, "due_date_needed"),
        ({"due_in": -11}, "due_too_early"),
        ({"due_in": 3650}, "far_off_date"),
        ({"medical_class": "D-9"}, "unknown_class"),
        ({"born_on": date(2025, 1, 1)}, "wrong_birth"),
    ],
)
def test_bad_input_is_refused(world, terms, code):
    assert refusal(recorded, world, world.sm, **terms) == code
    assert not Medical.objects.exists()


def test_only_an_unfit_result_may_follow_a_fit_one_on_the_same_day(world):
    recorded(world, world.sm)
    assert refusal(recorded, world, world.sm) == "already_recorded"
    unfit = recorded(world, world.sm, due_in=None)
    assert refusal(recorded, world, world.sm, due_in=None) == "already_recorded"
    voided(world, unfit)
    assert recorded(world, world.sm, due_in=None).fit is False


def test_only_an_officer_over_someone_else_records(world):
    for stranger in (world.keeper, world.snt, world.principal, world.admin, world.auditor, world.other.ti):
        assert refusal(recorded, world, world.sm, by=stranger) == "no_authority"
    also_appoint(world.mts, "ti", world.section)
    assert refusal(recorded, world, world.mts, by=world.mts) == "own_record"
    for days, officer in enumerate((world.ti, world.safety, world.area)):
        assert recorded(world, world.sm, -days, by=officer).signature.person == officer


def test_a_leaver_gets_no_new_medical_but_a_wrong_one_can_be_voided(world):
    medical = recorded(world, world.sm)
    change_person(actor=SERVER, person=world.sm, left_on=in_days(-1))
    assert refusal(recorded, world, world.sm, 0) == "left_service"
    voided(world, medical)
    assert refusal(voided, world, medical) == "voided"


def test_the_review_names_the_duties_and_leaves_no_trace(world):
    duty, ti = roster(world, covered(world), 2), world.ti
    before = Entry.objects.count(), Notice.objects.count()
    statement = services.draft_medical(actor=ti, person=duty.person, examined_on=in_days(0), fit=False)
    assert any(str(duty) in warning for warning in statement.warnings)
    assert (Entry.objects.count(), Notice.objects.count()) == before
    assert (state_of(duty), Medical.objects.count()) == ("active", 0)


def test_a_void_that_clears_someone_says_so_and_tells_the_safety_officer(world):
    duty, safety = roster(world, covered(world), 2), world.safety
    harmless, unfit = recorded(world, duty.person), recorded(world, duty.person, 0, None)

    def says_so(medical):
        draft = services.draft_void(actor=world.ti, medical=medical, reason="Wrong person")
        return any("safety officer is told" in warning for warning in draft.warnings)

    assert (says_so(harmless), says_so(unfit), state_of(duty)) == (False, True, "blocked")
    voided(world, harmless)
    assert standing_notices(safety) == []
    voided(world, unfit)
    assert (state_of(duty), standing_notices(safety)) == ("active", ["medical.void_to_check"])
    assert standing_notices(duty.person) == ["medical.voided"] * 2
    assert verification.faults() == []


def test_a_changed_due_date_waits_for_an_officer_only_under_stop(world, client_of):
    duty, ti = roster(world, covered(world), 2), world.ti
    change_due_date(world, duty.person, 200)
    assert standing_notices(ti) == []
    switch(world, "medical", "stop")
    change_due_date(world, duty.person, 300)
    assert (state_of(duty), standing_notices(ti)) == ("blocked", ["medical.due_date_waiting"])
    assert "Sign the due date" in client_of(ti).get("/needs/").text
    services.sign_due_date(signer=signer(ti), person=duty.person)
    assert (state_of(duty), standing_notices(ti), verification.faults()) == ("active", [], [])
    assert refusal(services.sign_due_date, signer=signer(ti), person=duty.person) == "nothing_to_sign"


def test_officers_are_asked_to_sign_as_soon_as_a_coming_stop_blocks_duties(world):
    duty, ti = roster(world, covered(world), 9), world.ti
    change_due_date(world, duty.person, 200)
    switch(world, "medical", "stop", 5)
    assert (state_of(duty), standing_notices(ti)) == ("blocked", ["medical.due_date_waiting"])


def test_the_api_signs_only_the_due_date_that_was_checked(world, api_of):
    change_due_date(world, world.sm, 200)
    body = {"person": world.sm.pk, "password": PASSWORD}

    def sign(days):
        return api_of(world.ti).post("/api/v1/medicals/sign-due-date/", body | {"due_on": in_days(days)})

    assert sign(100).status_code >= 400
    assert sign(200).json()["due_on"] == str(in_days(200))


def test_the_api_records_and_voids(world, api_of):
    api = api_of(world.ti)
    body = {"person": world.sm.pk, "examined_on": in_days(0), "fit": True, "next_due": in_days(3000)}
    body["password"] = PASSWORD
    assert "far_off_date" in api.post("/api/v1/medicals/", body).text
    made = api.post("/api/v1/medicals/", body | {"confirm": True}).json()
    assert (made["fit"], made["medical_class"], made["has_scan"]) == (True, "A-2", False)
    answer = api.post(f"/api/v1/medicals/{made['id']}/void/", {"reason": "Typo", "password": PASSWORD})
    assert answer.json()["void_reason"] == "Typo"


def test_a_record_under_another_record_s_signature_is_found(world):
    real = recorded(world, world.sm)
    terms = {
        "examined_on": real.examined_on,
        "fit": True,
        "medical_class": "A-2",
        "signature": real.signature,
    }
    with ledger.writing():
        ledger.save(Medical(person=world.mts, next_due=real.next_due, **terms), "medical.recorded", SERVER)
        ledger.save(Medical(person=world.sm, next_due=in_days(900), **terms), "medical.recorded", SERVER)
        ledger.save(
            MedicalVoiding(medical=real, reason="x", signature=real.signature), "medical.voided", SERVER
        )
    assert ["vouches for" in fault for fault in verification.faults()] == [True] * 3
