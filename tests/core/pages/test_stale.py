from datetime import date

import pytest
from django import forms
from django.contrib.auth.models import AnonymousUser
from django.http import HttpResponse

from core.pages.fields import DayField, RemarkField
from core.pages.forms import bind, form_page
from core.staff.services import places
from tests.forms import browser_of, form_of
from tests.pages import text_of
from tests.world import SERVER


class Details(forms.Form):
    name = forms.CharField(label="Name")
    leaves = DayField(label="Leaves", required=False)
    note = RemarkField(label="Note", required=False)
    active = forms.BooleanField(label="Active", required=False)
    days = forms.MultipleChoiceField(
        label="Days",
        choices=[("m", "Mon"), ("t", "Tue")],
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )


@pytest.fixture
def record():
    return {"name": "Asha", "leaves": None, "note": "one\ntwo", "active": True, "days": ["t", "m"]}


@pytest.fixture
def page(rf, db, record):
    def send(data=None):
        request = rf.get("/") if data is None else rf.post("/", data)
        request.user = AnonymousUser()
        form = bind(Details, request, initial=dict(record))
        save = lambda entered: record.update(entered) or HttpResponse(status=204)  # noqa: E731
        return form_page(request, form, save, title="", button="", editing=True)

    return send


@pytest.mark.parametrize(
    ("name", "newer"), [("leaves", date(2027, 3, 9)), ("note", ""), ("active", False), ("days", [])]
)
def test_a_page_left_open_undoes_nothing_and_loses_nothing(page, record, name, newer):
    left_open = form_of(page())
    record[name] = newer
    refused = page(left_open | {"name": "Asha Rao"})
    assert f"changed after you opened the page: {name.title()}." in text_of(refused)
    assert (record["name"], record[name]) == ("Asha", newer)

    assert page(form_of(refused)).status_code == 204
    assert (record["name"], record[name]) == ("Asha Rao", newer)


def test_when_both_changed_one_field_the_page_shows_both(page, record):
    left_open = form_of(page())
    record["days"] = ["m"]
    refused = page(left_open | {"days": ["t"]})
    assert "Meanwhile this was changed to: Mon" in text_of(refused)
    assert form_of(refused)["days"] == ["t"]


def test_the_same_change_made_twice_is_no_conflict(page):
    sent = form_of(page()) | {"leaves": "9/3/27", "note": "three\r\nfour"}
    assert [page(sent).status_code, page(sent).status_code] == [204, 204]


@pytest.mark.parametrize("stamp", [{}, {"as_opened": "["}, {"as_opened": "[1]"}, {"as_opened": '{"x": 1}'}])
def test_a_form_without_a_readable_stamp_is_taken_as_before(page, record, stamp):
    assert page({"name": "Ravi"} | stamp).status_code == 204
    assert record["name"] == "Ravi"


def test_a_place_renamed_meanwhile_keeps_its_new_name(world):
    client, address = browser_of(world.admin), f"/manage/places/{world.station.pk}/"
    left_open = form_of(client.get(address))
    places.change_place(actor=SERVER, place=world.station, name="Renamed")
    refused = client.post(address, left_open | {"name_hi": "नया"})
    assert client.post(address, form_of(refused)).status_code == 302
    world.station.refresh_from_db()
    assert (world.station.name, world.station.name_hi) == ("Renamed", "नया")
