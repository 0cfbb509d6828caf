"""The administration pages in an installation that has nothing yet."""

import pytest
from django.urls import reverse

from core.errors import Refusal
from core.staff.models import Person, Place
from core.staff.services.officers import add_officer
from tests.pages import text_of
from tests.world import SERVER


def test_asking_for_a_ti_leads_through_each_missing_place_and_back(world, client_of):
    client, start = client_of(world.admin), reverse("staff:add_officer", args=["ti"])
    page = client.get(start, follow=True)
    assert "must be added first: Corridor" in text_of(page)
    for name in ("WDFC", "Jaipur", "Rewari-Dabla", "New Rewari"):
        parent = page.context["form"].initial.get("parent")
        entered = {"name": name, "code": "REJN", "parent": parent.pk if parent else ""}
        page = client.post(page.redirect_chain[-1][0], entered, follow=True)
    assert page.redirect_chain[-1][0] == start
    section = Place.objects.get(code="REJN").parent
    page = client.post(start, {"employee_id": "7", "name": "Imran", "place": section.pk}, follow=True)
    assert str(Person.objects.get(employee_id="7").appointments.get()) == "Traffic Inspector, Rewari-Dabla"
    assert "No password yet Make a code" in text_of(page)


def test_appointing_with_no_institute_offers_to_add_it(world, client_of):
    assert "Add the institute" in text_of(client_of(world.admin).get(reverse("staff:appoint")))


@pytest.mark.parametrize("role", ["admin", "auditor"])
def test_a_role_for_the_whole_railway_needs_no_place(world, client_of, role):
    client_of(world.admin).post(
        reverse("staff:add_officer", args=[role]), {"employee_id": "7", "name": "Uma"}
    )
    assert Person.objects.get(employee_id="7").holds(role)


@pytest.mark.parametrize("asked", ["https://other.example/", "//other.example/", "staff:people", "/a\nb"])
def test_a_form_leads_back_only_to_this_site(world, client_of, asked):
    address = reverse("staff:add_place", args=["institute"], query={"next": asked})
    assert client_of(world.admin).post(address, {"name": "DTI", "code": "DTI"}).url == reverse("staff:places")


def test_a_refused_appointment_adds_no_person(world):
    with pytest.raises(Refusal):
        add_officer(actor=SERVER, role="principal", place=world.station, employee_id="7", name="Uma")
    assert not Person.objects.exists()
