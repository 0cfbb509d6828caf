"""Transfers, promotions and leaving: what they end, what the review names, and how a mistake is put right."""

import re
from datetime import date
from html import unescape

import pytest
from django.urls import reverse

from competency.roster.models import Duty
from core.audit.models import Entry
from core.dates import show_day, today
from core.staff.authority import appointment_of
from core.staff.models import Person
from core.staff.roles import Role
from core.staff.services import people
from tests.competency.certificates.importing.files import load, places, row
from tests.competency.extensions.steps import open_case
from tests.competency.refreshers.steps import add_course, nominate, states
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.pages import text_of
from tests.world import SERVER, also_appoint


def send(client, page, **entered):
    """Posts the page's form as a browser would: what it holds, with these changes."""
    form = page.context["form"]
    held = {field.name: field.value() for field in form if field.value() not in (None, False)}
    hidden = re.findall(r'<input type="hidden" name="(reviewed|as_opened)" value="([^"]*)"', page.text)
    return client.post(page.request["PATH_INFO"], held | {k: unescape(v) for k, v in hidden} | entered)


def move(person, place, days=0, **terms):
    return people.transfer(actor=SERVER, person=person, place=place, first_day=in_days(days), **terms)


def charges_of(person):
    return {(held.role, held.place) for held in person.appointments.in_force()}


@pytest.fixture
def admin(world, client_of):
    return client_of(world.admin)


def page_for(admin, name, record):
    return admin.get(reverse(f"staff:{name}", args=[record.pk]))


def test_a_transfer_names_the_appointment_first_and_then_ends_it(world, admin, client_of):
    keeper, record, new = client_of(world.keeper), world.sm.get_absolute_url(), world.next_station
    held, entries = world.keeper.appointments.get(), Entry.objects.count()
    review = send(admin, page_for(admin, "transfer", world.keeper), place=new.pk)
    assert f"This role ends at once: {held}." in text_of(review)
    assert f"From {show_day(today())} nobody is {held}." in text_of(review)
    assert (keeper.get(record).status_code, Entry.objects.count()) == (200, entries)
    assert send(admin, review).status_code == 302
    assert (keeper.get(record).status_code, charges_of(world.keeper)) == (404, set())


def test_a_review_is_shown_again_if_its_effects_have_changed(world, admin):
    review = send(admin, page_for(admin, "transfer", world.keeper), place=world.other.station.pk)
    also_appoint(world.keeper, Role.KEEPER, world.next_station)
    assert "Jaipur Road" in send(admin, review).context["form"].effects[2]
    assert len(charges_of(world.keeper)) == 2


def test_only_what_is_left_behind_ends(world):
    person = world.person()
    offices = {(Role.TI, world.section), (Role.INSTRUCTOR, world.institute), (Role.AUDITOR, None)}
    offices.add((Role.KEEPER, world.next_station))
    for role, place in (*offices, (Role.KEEPER, world.station)):
        also_appoint(person, role, place)
    move(person, world.next_station)
    assert charges_of(person) == offices
    move(person, world.institute)
    move(person, world.other.station)
    assert charges_of(person) == {(Role.AUDITOR, None)}


def test_an_additional_charge_is_kept(world, api_of):
    order = {"place": world.next_station.pk, "first_day": today(), "keep_appointments": True}
    assert api_of(world.admin).post(f"/api/v1/people/{world.keeper.pk}/transfer/", order).status_code == 200
    assert charges_of(world.keeper) == {(Role.KEEPER, world.station)}


def test_correcting_a_mistaken_transfer_gives_the_appointment_back(world, admin):
    move(world.keeper, world.other.station)
    move(world.keeper, world.next_station, correction=True)
    assert charges_of(world.keeper) == set()
    review = send(admin, page_for(admin, "transfer", world.keeper), place=world.station.pk, correction="on")
    assert "They get this role back" in text_of(review)
    send(admin, review)
    assert charges_of(world.keeper) == {(Role.KEEPER, world.station)}
    assert {posting.place for posting in world.keeper.postings.all()} == {world.station}


def test_a_far_off_transfer_is_questioned_and_can_be_corrected(world, admin, api_of):
    person, api = world.person(posted_on=in_days(-2000)), api_of(world.admin)
    order, url = {"place": world.next_station.pk, "first_day": in_days(-365)}, f"/api/v1/people/{person.pk}/"
    assert api.post(f"{url}transfer/", order).json()["error"]["code"] == "far_off_date"
    asked = send(admin, page_for(admin, "transfer", person), **order)
    assert "Is the year right?" in text_of(asked)
    assert send(admin, send(admin, asked, confirm="on"), confirm="on").status_code == 302
    assert api.post(f"{url}transfer/", order | {"first_day": today(), "correction": True}).status_code == 200
    assert [posting.first_day for posting in person.postings.all()] == [today(), in_days(-2000)]


@pytest.mark.parametrize(
    ("route", "field", "days", "questioned"),
    [
        ("person", "left_on", 30 * 365, False),
        ("person", "left_on", 60 * 365, True),
        ("person", "left_on", -365, True),
        ("newcomer", "left_on", -3650, False),
        ("appointment", "first_day", 365, True),
        ("appointment", "first_day", -3650, False),
        ("appointment", "last_day", 5 * 365, False),
        ("appointment", "last_day", 36 * 365, True),
        ("end", "last_day", 36 * 365, True),
    ],
)
def test_which_dates_are_questioned(world, api_of, route, field, days, questioned):
    api = api_of(world.admin)
    call, url, terms = {
        "person": (api.patch, f"people/{world.sm.pk}/", {}),
        "newcomer": (api.post, "people/", {"employee_id": "7", "name": "Asha"}),
        "appointment": (api.post, "appointments/", {"employee_id": world.sm.employee_id, "role": "auditor"}),
        "end": (api.post, f"appointments/{world.ti.appointments.get().pk}/end/", {}),
    }[route]
    answer = call(f"/api/v1/{url}", terms | {field: in_days(days)})
    if questioned:
        assert answer.json()["error"]["code"] == "far_off_date"
        answer = call(f"/api/v1/{url}", terms | {field: in_days(days), "confirm": True})
    assert answer.status_code in (200, 201)


def test_a_leaving_date_names_duties_seats_and_appointments_first(world, admin):
    person, course = covered(world), add_course(world)
    duty = roster(world, person, 5)
    nominate(world, course, person)
    also_appoint(person, Role.KEEPER, world.station)
    review = send(admin, page_for(admin, "change_person", person), left_on=show_day(in_days(2)))
    said = text_of(review)
    assert f"(1): {duty}" in said
    assert f"Booking withdrawn (1): {course.dates}" in said
    assert f"This role ends on {show_day(in_days(2))}" in said
    assert (Duty.objects.get(pk=duty.pk).state, states(course)) == ("active", ["booked"])
    assert send(admin, review).status_code == 302
    assert (Duty.objects.get(pk=duty.pk).state, states(course)) == ("blocked", ["withdrawn"])
    undoing = send(admin, page_for(admin, "change_person", person), left_on="")
    assert "They get this role back" in text_of(undoing)


def test_a_promotion_names_the_case_that_it_closes(world, admin):
    case = open_case(world)
    review = send(admin, page_for(admin, "change_person", world.sm), post="")
    assert f"Extension case closed (1): {case.certificate.number}" in text_of(review)


def test_ending_an_appointment_names_the_open_cases(world, admin):
    open_case(world)
    review = send(admin, page_for(admin, "end_appointment", world.ti.appointments.get()))
    assert f"Extension cases still open there (1): {world.sm}" in text_of(review)
    assert appointment_of(world.ti, Role.TI, over=world.station)


def test_a_change_with_no_effect_is_saved_at_once(world, admin):
    assert send(admin, page_for(admin, "change_person", world.keeper), name="Asha").status_code == 302


def test_a_form_left_open_keeps_a_leaving_date_entered_meanwhile(world, admin):
    page = page_for(admin, "change_person", world.sm)
    people.change_person(actor=SERVER, person=world.sm, left_on=in_days(9))
    warned = send(admin, page, name="Asha")
    assert "changed after you opened the page" in text_of(warned)
    assert send(admin, warned).status_code == 302
    assert Person.objects.values_list("name", "left_on").get(pk=world.sm.pk) == ("Asha", in_days(9))


@pytest.mark.parametrize("route", ["people", "places", "settings"])
def test_the_api_can_refuse_a_stale_change(world, api_of, route):
    api = api_of(world.admin)
    url, field = {
        "people": (f"/api/v1/people/{world.sm.pk}/", "name"),
        "places": (f"/api/v1/places/{world.station.pk}/", "name"),
        "settings": ("/api/v1/settings/", "evidence_days"),
    }[route]
    as_read = {"If-Match": api.get(url)["ETag"]}
    saved = api.patch(url, {field: 11}, headers=as_read)
    assert api.patch(url, {field: 12}, headers=as_read).json()["error"]["code"] == "changed_since_read"
    assert api.patch(url, {field: 12}, headers={"If-Match": f"W/{saved['ETag']}"}).status_code == 200


def test_a_station_from_a_file_ends_the_appointment_and_says_so(world):
    assert all((world.station, world.next_station))
    load(row())
    tara = Person.objects.get(employee_id="00501")
    also_appoint(tara, Role.KEEPER, world.station)
    newer = {"number": "Z/2", "issued_on": date(2025, 6, 1), "last_day": date(2025, 11, 30)}
    report = load(row(station="JPB", **newer))
    assert "ends this role" in " ".join(notice.message for notice in report.notices)
    assert (places(report.errors), charges_of(tara)) == ([], set())
