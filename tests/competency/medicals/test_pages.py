import re

import pypdfium2
import pytest
from django.urls import reverse

from competency.medicals.models import Medical
from competency.medicals.rules import USUAL_CLASS, MedicalClass
from competency.roster.models import ShiftPost
from core.audit import ledger
from core.dates import show_day
from core.staff.models import Policy
from core.staff.services.policy import MEDICAL_CLASSES, USUAL_MEDICAL_CLASS
from tests.competency.medicals.steps import recorded
from tests.competency.requirements.steps import switch
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days
from tests.world import PASSWORD, SERVER


def test_a_far_off_due_date_is_questioned_and_then_taken(world, client_of):
    client, address = client_of(world.ti), f"/medicals/people/{world.sm.pk}/record/"
    typed = {"examined_on": show_day(in_days(0)), "fit": "fit", "next_due": show_day(in_days(4000))}
    assert "Yes, the year is right" in client.post(address, typed).text
    typed["confirm"] = "on"
    reviewed = re.search(r'name="reviewed" value="(\w+)"', client.post(address, typed).text)[1]
    client.post(address, typed | {"step": "sign", "password": PASSWORD, "reviewed": reviewed})
    assert Medical.objects.get().next_due == in_days(4000)


def test_time_off_takes_the_duty_s_place_and_names_the_unmanned_shift(world, client_of):
    duty, client = roster(world, covered(world), 3), client_of(world.keeper)
    with ledger.writing():
        ledger.save(ShiftPost(station=world.station, code="M", cadre="sm", number=1), "post.set", SERVER)
    address, day = f"/people/{duty.person_id}/medicals/time-off/", show_day(in_days(3))
    assert "today or a later day" in client.post(address, {"day": show_day(in_days(-1))}).text
    page = client.post(address, {"day": day}, follow=True).text
    assert f"leaves shift M unmanned on {day}" in page
    assert (
        client.get(re.search(r'href="(/roster/relief/[^"]+)', page)[1].replace("&amp;", "&")).status_code
        == 200
    )
    client.post(address, {"day": day, "again": "1"})
    assert (state_of(duty), duty.person.duties.get(state="active").code) == ("cancelled", "PME")


def test_the_memo_is_in_both_languages_and_gives_no_result(world, client_of):
    recorded(world, world.sm, medical_class="B-1")
    [page] = pypdfium2.PdfDocument(
        client_of(world.keeper).get(f"/people/{world.sm.pk}/medicals/memo/").content
    )
    text = page.get_textpage().get_text_range()
    assert all(part in text for part in (world.sm.name, "A-2", show_day(in_days(400)), "नाम", "Name"))
    assert "B-1" not in text


def test_the_due_list_has_the_longest_overdue_first_and_nobody_under_off(world, client_of):
    soon, late = covered(world), covered(world, medical_due_on=in_days(-5))
    recorded(world, soon, due_in=20)
    recorded(world, covered(world, medical_due_on=in_days(-5)))
    client = client_of(world.ti)

    def listed():
        rows = client.get("/certificates/?status=medical_due").context["rows"]
        return [(row.standing.person, action.label) for row, action in rows]

    assert listed() == [(late, "Give time off"), (soon, "Give time off")]
    for reader in (world.ti, world.keeper):
        needs = client_of(reader).get("/needs/").text
        assert (needs.count("Medical overdue"), needs.count("Medical due by")) == (1, 1)
    roster(world, late, 0, "PME")
    assert listed()[0] == (late, "Record a medical")
    switch(world, "medical", "off")
    assert listed() == []


def test_the_administrator_is_told_when_the_field_no_longer_counts(world, client_of):
    client, address = client_of(world.admin), reverse("staff:change_person", args=[world.sm.pk])
    assert "no longer counts" not in client.get(address).text
    recorded(world, world.sm)
    assert "no longer counts" in client.get(address).text


def test_raising_a_class_is_questioned_and_rechecks_duties(world, client_of, api_of):
    duty, client = roster(world, covered(world), 2), client_of(world.admin)
    recorded(world, duty.person)
    page = client.get(reverse("staff:settings"))
    typed = {field.name: field.value() or "" for field in page.context["form"]} | dict(page.context["guards"])
    typed["class_sm"] = "A-1"
    assert "is stopped at once" in client.post(reverse("staff:settings"), typed).text
    assert state_of(duty) == "active"
    client.post(reverse("staff:settings"), typed | {"confirm": "on"})
    assert (state_of(duty), Policy.current().medical_classes) == ("blocked", {"sm": "A-1"})
    api_of(world.admin).patch("/api/v1/settings/", {"medical_classes": {}}, format="json")
    assert state_of(duty) == "active"


@pytest.mark.parametrize(
    "change",
    [
        {"medical_second_age": 45},
        {"medical_second_years": 5},
        {"medical_last_years": 3},
        {"medical_first_years": 0},
        {"assurance_absence_days": 0},
        {"medical_classes": {"sm": "Z-1"}},
        {"medical_classes": {"driver": "A-1"}},
    ],
)
def test_settings_that_make_no_sense_are_refused(world, api_of, change):
    answer = api_of(world.admin).patch("/api/v1/settings/", change, format="json")
    assert answer.status_code in (400, 409, 422)
    assert not Policy.objects.exists()


def test_the_settings_offer_the_classes_that_the_rules_know():
    assert (list(MEDICAL_CLASSES), USUAL_MEDICAL_CLASS) == (MedicalClass.values, USUAL_CLASS)


def test_time_off_keeps_the_night_before(world, client_of):
    night = roster(world, covered(world), 2, "N")
    address = f"/people/{night.person_id}/medicals/time-off/"
    page = client_of(world.keeper).post(address, {"day": show_day(in_days(3))}, follow=True)
    assert state_of(night) == "active"
    assert "leaves no shift unmanned" in page.text
