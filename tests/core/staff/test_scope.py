import pytest
from django.urls import reverse

from core.staff.models import Appointment, Person, Place
from core.staff.roles import PlaceKind, Role
from tests.pages import text_of

# Whose records each reads, and whom each can pick by name.
SCOPES = {
    "sm": ("", ""),
    "keeper": ("station", "station section unit"),
    "ti": ("station section", "station section unit"),
    "snt": ("station section", "station section"),
    "safety": ("station section unit", "station section unit"),
    "area": ("station section unit", "station section unit"),
    "auditor": ("station section unit", "station section unit"),
    "instructor": ("", "station section unit far"),
    "principal": ("station section unit far", "station section unit far"),
    "admin": ("station section unit far", "station section unit far"),
}


@pytest.mark.parametrize("role", SCOPES)
@pytest.mark.slow
def test_each_role_reaches_only_its_places(world, api_of, client_of, role):
    south = world.add_place(PlaceKind.SECTION, "Jaipur South", world.unit)
    places = {"station": world.station, "section": world.next_station, "unit": south}
    for name, place in (places | {"far": world.other.station}).items():
        world.person(name=f"Probe {name}", place=place)
    user, (reads, picks) = getattr(world, role), SCOPES[role]
    listed = {row["name"] for row in api_of(user).get("/api/v1/people/").json()["results"]}
    assert listed >= {user.name}
    assert {name[6:] for name in listed if name.startswith("Probe")} == set(reads.split())
    offered = client_of(user).get(reverse("staff:suggest"), {"q": "probe"}).context["people"]
    assert {person.name[6:] for person in offered} == set(picks.split())


@pytest.mark.parametrize("page", ["people", "add_person", "places", "appoint", "settings"])
def test_administration_is_for_administrators(world, client, client_of, page):
    address = reverse(f"staff:{page}")
    assert client.get(address).url.startswith(reverse("staff:sign_in"))
    assert client_of(world.auditor).post(address).status_code == 403
    assert client_of(world.admin).get(address).status_code == 200


def test_a_safety_officer_reads_only_their_units_appointments(world, client_of):
    ours, theirs = world.ti, world.other.ti
    page = text_of(client_of(world.safety).get(reverse("staff:appointments")))
    assert ours.name in page
    assert theirs.name not in page


def test_an_administrator_keeps_places_people_and_appointments_on_pages(world, client_of):
    client = client_of(world.admin)

    def save(page, *args, **entered):
        response = client.post(reverse(f"staff:{page}", args=args), entered)
        assert response.status_code == 302, text_of(response)

    save("add_place", "station", name="New Phulera", code="fln", parent=world.section.pk)
    station = world.section.children.get(code="FLN")
    save("add_person", employee_id="007", name="सीता देवी", post="ASM", grade="e-1", place=world.station.pk)
    person = Person.objects.get(employee_id="007")
    save("transfer", person.pk, place=station.pk, first_day=f"{person.postings.get().first_day:%d.%m.%Y}")
    save("appoint", person="सीता", role="keeper", place=station.pk, first_day="01.01.2024")
    person.refresh_from_db()
    assert (person.grade, person.place, person.place_ids("keeper")) == ("E1", station, [station.pk])
    save("end_appointment", person.appointments.get().pk)
    assert not person.appointments.in_force().exists()
    clash = client.post(reverse("staff:add_person"), {"employee_id": "007", "name": "Typed with care"})
    assert "already belongs to" in text_of(clash)
    assert b"Typed with care" in clash.content


def test_within_finds_every_level_below_a_place_and_nothing_beside_it(world):
    near, far, placeless = world.sm, world.other.sm, world.admin

    def found(*ids):
        return set(Person.objects.filter(place__within=ids, pk__in=[near.pk, far.pk, placeless.pk]))

    for place in (world.station, world.section, world.unit):
        assert found(place.pk) == {near}
    assert found(world.corridor.pk) == found(None) == found(world.unit.pk, far.place_id) == {near, far}
    assert found() == found(world.next_station.pk) == set()


def test_appointments_are_seen_with_their_holders_record_or_by_whoever_audits_the_place(world):
    for reader in Person.objects.all():
        people = set(Person.objects.visible_to(reader))
        audited = set(Place.objects.under(reader, Role.SAFETY, Role.AUDITOR))
        seen = [held for held in Appointment.objects.all() if held.person in people or held.place in audited]
        assert list(Appointment.objects.visible_to(reader)) == seen
