import pytest
from django.utils import timezone

from competency.qualifications.auditing import unsigned_records
from competency.qualifications.models import Need, QualificationKind
from competency.qualifications.services import kinds, needs
from competency.roster.rules import State
from core.audit import ledger
from core.errors import Refusal
from core.notices.models import Notice
from tests.competency.qualifications.steps import first_aid, holds, needed
from tests.competency.requirements.steps import switch
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days, suspend
from tests.pages import review_and_sign, text_of
from tests.world import PASSWORD, SERVER, signer


def refused(act, *args, **terms):
    with pytest.raises(Refusal) as caught:
        act(*args, **terms)
    return caught.value.code


def test_a_kind_is_defined_needed_and_ended_on_the_pages(world, client_of):
    person, client = covered(world, name="Devi"), client_of(world.safety)
    duty = roster(world, person)
    switch(world, "qualification", "stop")
    address = client.post("/qualifications/kinds/new/", {"name": "Panel", "name_hi": "पैनल", "months": 36}).url
    assert f'href="{address}"' in client.get("/requirements/").text
    adding, ending = (f"{address}units/{world.unit.pk}/{each}/" for each in ("needs", "end"))
    review = text_of(client.post(adding, {"cadres": ["sm"]}))
    assert "Duties that this stops: 1" in review
    assert "Not cleared (1)" in review
    assert state_of(duty) == State.ACTIVE
    assert review_and_sign(client, adding, {"cadres": ["sm"]}).url == address
    assert state_of(duty) == State.BLOCKED
    assert "SM/ASM · Whole unit" in text_of(client.get(address))
    notice = Notice.objects.get(recipient=world.keeper, code="qualification.needs_changed")
    assert str(notice) == "Jaipur has changed who needs “Panel”."
    entered = {"needs": [Need.objects.get().pk]}
    assert "Duties that this restores: 1" in text_of(client.post(ending, entered))
    review_and_sign(client, ending, entered)
    assert state_of(duty) == State.ACTIVE
    assert list(unsigned_records()) == []


def test_the_preview_tells_the_warned_from_the_unrecorded(world, api_of):
    kind = first_aid(world)
    lapsed, unrecorded, holder = (covered(world) for _ in range(3))
    covered(world, place=world.next_station)
    covered(world, "MTS")
    holds(world, lapsed, kind, last_day=in_days(-1))
    holds(world, holder, kind)
    roster(world, lapsed)
    terms = {"kind": kind.pk, "unit": world.unit.pk, "cadres": ["sm"], "stations": [world.station.pk]}
    found = api_of(world.safety).get("/api/v1/qualification-needs/preview/", terms).json()
    assert [found[each] for each in ("stopped", "warned", "lacking")] == [
        [],
        [lapsed.employee_id],
        [unrecorded.employee_id],
    ]
    assert [each.split(",")[0] for each in found["effects"]] == ["Duties that get a warning: 1"]
    assert not Need.objects.exists()


def test_a_duty_that_something_else_stops_is_not_promised_back(world):
    person = covered(world)
    roster(world, person)
    switch(world, "qualification", "stop")
    kind = needed(world, first_aid(world))
    suspend(world.ti, person)
    assert (
        needs.draft_ending(actor=world.safety, kind=kind, unit=world.unit, needs=kind.needs.all()).warnings
        == []
    )


@pytest.mark.parametrize(
    ("terms", "code"),
    [
        ({"name": " FIRST-AID ", "name_hi": "दूसरा"}, "name_taken"),
        ({"name": "Other"}, "name_taken"),
        ({"name": "--", "name_hi": "दूसरा"}, "bad_name"),
        ({"name": "Other", "name_hi": "दूसरा", "months": 0}, "bad_months"),
    ],
)
def test_a_second_kind_of_one_name_or_a_senseless_one_is_refused(world, terms, code):
    first_aid(world)
    assert refused(first_aid, world.other, **terms) == code


def test_a_kind_is_corrected_only_while_no_other_unit_needs_it(world):
    kind = needed(world, first_aid(world))
    held = holds(world, world.sm, kind)
    terms = {"kind": kind, "name": "First aid (basic)", "name_hi": kind.name_hi, "months": 12}
    assert refused(kinds.correct_kind, actor=world.ti, **terms) == "no_authority"
    assert refused(kinds.correct_kind, actor=world.other.safety, **terms) == "needed_elsewhere"
    kinds.correct_kind(actor=world.safety, **terms)
    assert QualificationKind.objects.get().months == 12
    assert world.sm.qualifications.get().last_day == held.last_day
    assert list(unsigned_records()) == []
    needed(world.other, kind)
    assert refused(kinds.correct_kind, actor=world.safety, **terms) == "needed_elsewhere"


def test_an_officer_orders_for_their_own_unit_and_only_once(world):
    kind = needed(world, first_aid(world))
    assert refused(needed, world, kind, stations=[world.station]) == "unchanged"
    assert refused(needed, world, kind, ["mts"], [world.other.station]) == "other_unit"
    ours, stranger = {"kind": kind, "needs": list(kind.needs.all())}, signer(world.other.safety)
    assert refused(needs.end_needs, signer=stranger, unit=world.unit, **ours) == "no_authority"
    assert refused(needs.end_needs, signer=stranger, unit=world.other.unit, **ours) == "not_standing"
    needs.end_needs(signer=signer(world.safety), unit=world.unit, **ours)
    assert refused(needs.end_needs, signer=signer(world.safety), unit=world.unit, **ours) == "not_standing"


def test_the_api_defines_corrects_orders_and_ends(world, api_of):
    api, terms = api_of(world.safety), {"name": "Panel", "name_hi": "पैनल", "months": 36}
    pk = api.post("/api/v1/qualification-kinds/", terms, format="json").json()["id"]
    corrected = api.put(f"/api/v1/qualification-kinds/{pk}/", terms | {"months": 6}, format="json")
    assert corrected.json()["months"] == 6
    order = {"kind": pk, "unit": world.unit.pk, "cadres": ["sm", "mts"], "password": PASSWORD}
    made = api.post("/api/v1/qualification-needs/add/", order, format="json").json()["results"]
    assert [(each["cadre"], each["ended_at"]) for each in made] == [("sm", None), ("mts", None)]
    ended = api.post(
        f"/api/v1/qualification-needs/{made[0]['id']}/end/", {"password": PASSWORD}, format="json"
    )
    assert ended.json()["ended_at"] > str(timezone.now().year)
    assert api_of(world.other.safety).get("/api/v1/qualification-needs/").json()["results"] == []


def test_a_need_that_borrows_a_signature_fails_verification(world):
    need = needed(world, first_aid(world)).needs.get()
    with ledger.writing():
        forged = Need(kind=need.kind, cadre="mts", place=need.place, signature=need.signature)
        ledger.save(forged, "qualification.needed", SERVER)
    assert len(list(unsigned_records())) == 1
