from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from competency.requirements import services
from competency.requirements.models import ModeChange
from core.audit import verification
from core.dates import show_day
from core.errors import Forbidden, Refusal
from core.notices.ending import end_untrue_for
from core.staff.services.people import change_person
from core.staff.services.places import change_place
from core.staff.signing import Signer
from tests.competency.requirements.steps import assured, examined, switch
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days
from tests.world import PASSWORD, SERVER, signer


def terms(world, **changes):
    return {"unit": world.unit, "kind": "medical", "mode": "stop", "from_day": in_days(0)} | changes


def asked(api, person, station=None):
    period = {"starts": f"{in_days(1)}T06:00", "ends": f"{in_days(1)}T14:00"}
    query = {"employee_id": person.employee_id, "post": "SM", **period} | (
        {"station_code": station} if station else {}
    )
    return api.get("/api/v1/eligibility/", query)


def test_the_preview_names_whom_it_stops_and_signing_stops_just_their_duties(world):
    fit, overdue, unrecorded = (covered(world, name=name) for name in ("Asha", "Bina", "Chand"))
    examined(fit)
    examined(overdue, -900, -85)
    duties = [roster(world, person) for person in (fit, overdue, unrecorded)]
    statement = services.draft_mode(actor=world.safety, **terms(world))
    assert [(row[0].value, row[3].value) for row in statement.facts[-1].rows] == [
        ("Bina", "medical_overdue"),
        ("Chand", "no_medical"),
    ]
    assert "stops: 2" in statement.warnings[0]
    assert [state_of(duty) for duty in duties] == ["active"] * 3
    services.set_mode(signer=Signer(world.safety, statement.digest), **terms(world))
    assert [state_of(duty) for duty in duties] == ["active", "blocked", "blocked"]
    switch(world, "medical", "warn")
    assert [state_of(duty) for duty in duties] == ["active"] * 3
    assert list(verification.faults()) == []


def test_a_page_opened_before_someone_else_came_to_be_stopped_signs_nothing(world):
    seen = services.draft_mode(actor=world.safety, **terms(world)).digest
    covered(world)
    with pytest.raises(Refusal, match="changed while you were reading"):
        services.set_mode(signer=Signer(world.safety, seen), **terms(world))


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"mode": "warn"}, "unchanged"),
        ({"kind": "competency"}, "unknown_requirement"),
        ({"mode": "on"}, "unknown_mode"),
        ({"days": -1}, "past_day"),
    ],
)
def test_what_cannot_be_set(world, change, code):
    with pytest.raises(Refusal) as refused:
        switch(world, **{"kind": "medical", "mode": "stop"} | change)
    assert refused.value.code == code


def test_only_the_units_safety_officer_signs(world):
    for officer in (world.ti, world.admin, world.other.safety):
        with pytest.raises(Forbidden):
            services.set_mode(signer=signer(officer), **terms(world))


def test_a_coming_change_is_withdrawn_with_its_stops_and_its_notice(world):
    duty, ti = roster(world, covered(world), 9), world.ti
    change = switch(world, "medical", "stop", 5)
    assert state_of(duty) == "blocked"
    services.withdraw_mode(signer=signer(world.safety), change=change, reason="Wrong year")
    end_untrue_for(ti)
    standing = ti.notices.filter(code__startswith="requirement.", ended_at=None)
    assert (state_of(duty), [each.code for each in standing]) == ("active", ["requirement.mode_withdrawn"])
    for begun in (change, switch(world, "assurance", "stop")):
        with pytest.raises(Refusal):
            services.withdraw_mode(signer=signer(world.safety), change=begun, reason="Again")


def test_the_command_is_harmless_to_repeat_and_names_its_errors(world):
    person, out = covered(world), StringIO()
    for _ in range(2):
        call_command(
            "set_requirement",
            "medical",
            "stop",
            "--unit",
            "jaipur",
            "--from",
            show_day(in_days(2)),
            stdout=out,
        )
    assert f"{person}: no_medical" in out.getvalue()
    assert list(ModeChange.objects.values_list("from_day", "signature")) == [(in_days(2), None)]
    for flags, cause in (
        (("--unit", "Agra"), "Jaipur"),
        (("--unit", "Jaipur", "--from", "31.02.2027"), "--from"),
    ):
        with pytest.raises(CommandError, match=cause):
            call_command("set_requirement", "medical", "off", *flags)


def test_the_api_previews_and_signs(world, api_of):
    person, api = covered(world), api_of(world.safety)
    body = terms(world, unit=world.unit.pk, from_day=str(in_days(0)))
    preview = api.get("/api/v1/mode-changes/preview/", body).json()
    assert preview["stopped"] == [{"employee_id": person.employee_id, "reason": "no_medical"}]
    assert api.post("/api/v1/mode-changes/", body | {"password": PASSWORD}, format="json").status_code == 201
    assert asked(api, person).json()["reason"] == "no_medical"


def test_eligibility_asks_for_an_assurance_only_at_a_named_station(world, api_of):
    person, api = covered(world), api_of(world.ti)
    assured(person, world.station, -30)
    found = [asked(api, person, code).json() for code in (None, "jpa", world.next_station.code)]
    assert [[each["code"] for each in answer["cautions"]] for answer in found] == [
        [],
        ["assurance_due"],
        ["no_assurance"],
    ]
    switch(world, "assurance", "stop")
    assert [asked(api, person, code).json()["reason"] for code in (None, "JPA", "JPB")] == [
        None,
        None,
        "no_assurance",
    ]
    assert asked(api, person, "NOWHERE").status_code == 400


def test_an_unfit_result_stops_in_every_mode_and_is_named_only_in_confidence(world, api_of):
    person = covered(world)
    duty = roster(world, person)
    switch(world, "medical", "off")
    examined(person, 0, None)
    told = {
        "medically_unfit": (person, world.ti, world.safety, world.area, world.auditor),
        "not_cleared": (world.keeper, world.snt, world.principal, world.admin),
    }
    for reason, readers in told.items():
        for reader in readers:
            answer = asked(api_of(reader), person).json()
            assert (answer["reason"], "unfit" in answer["message"]) == (reason, reason == "medically_unfit")
    duty.refresh_from_db()
    assert (duty.state, duty.block_reason) == ("blocked", "not_cleared")


def test_under_stop_a_due_date_that_an_administrator_changed_clears_nobody(world, api_of):
    person, api = covered(world, medical_due_on=in_days(100)), api_of(world.ti)
    switch(world, "medical", "stop")
    duty = roster(world, person)
    change_person(actor=world.admin, person=person, medical_due_on=in_days(500))
    assert (asked(api, person).json()["reason"], state_of(duty)) == ("no_medical", "blocked")
    change_person(actor=SERVER, person=person, medical_due_on=in_days(400))
    assert state_of(duty) == "active"


def test_a_section_that_changes_unit_takes_that_units_modes_at_once(world):
    duty = roster(world, covered(world))
    services.set_mode(signer=SERVER, **terms(world, unit=world.other.unit))
    change_place(actor=world.admin, place=world.section, parent=world.other.unit)
    assert state_of(duty) == "blocked"
    change_place(actor=world.admin, place=world.section, parent=world.unit)
    assert state_of(duty) == "active"


def test_a_change_that_another_replaces_for_the_same_day_loses_its_notice(world):
    ti = world.ti
    switch(world, "medical", "stop", 5)
    kept = [switch(world, "assurance", "stop", 5), switch(world, "medical", "off", 5)]
    end_untrue_for(ti)
    standing = ti.notices.filter(code__startswith="requirement.", ended_at=None)
    assert {each.record_id for each in standing} == {change.pk for change in kept}
