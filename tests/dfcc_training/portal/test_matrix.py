import io
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from python_calamine import CalamineWorkbook

from competency.qualifications.services.needs import end_needs
from core.dates import show_day
from core.staff.models import Person
from core.staff.services.people import transfer
from dfcc_training.portal.matrix import views
from tests.competency.qualifications.steps import first_aid, holds, needed
from tests.competency.requirements.steps import assured, examined, switch
from tests.competency.roster.steps import covered
from tests.competency.steps import certify, in_days
from tests.pages import text_of
from tests.world import SERVER, signer


@pytest.fixture
def rows(world, api_of):
    def read(reader=None, **query):
        response = api_of(reader or world.ti).get("/api/v1/matrix/", query)
        assert response.status_code == 200, response.content
        found = response.json()["results"]
        return {row["name"]: row | {cell["topic"]: cell for cell in row["cells"]} for row in found}

    return read


def sheet(client, **query):
    content = b"".join(client.get("/matrix/xlsx/", query).streaming_content)
    headings, *found = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()
    return [dict(zip(headings, row, strict=True)) for row in found]


def test_the_not_cleared_come_first_then_warnings_then_the_earliest_date(world, rows):
    examined(covered(world, days=700, name="Asha"), due_in=600)
    examined(covered(world, days=300, name="Bala"), due_in=500)
    examined(covered(world, days=800, name="Chand"), due_in=20)
    examined(covered(world, name="Devi"), days=-400, due_in=-85)
    covered(world, days=-3, name="Esha")
    found = rows()
    assert [(name, row["status"], row["ends_first"]) for name, row in found.items()] == [
        ("Esha", "not_cleared", "competency"),
        ("Devi", "warning", "medical"),
        ("Chand", "valid", "medical"),
        ("Bala", "valid", "competency"),
        ("Asha", "valid", "medical"),
    ]
    assert found["Esha"]["competency"]["since"] == str(in_days(-2))
    assert list(rows(sort="name")) == ["Asha", "Bala", "Chand", "Devi", "Esha"]
    assert list(rows(sort="medical")) == ["Devi", "Chand", "Esha", "Bala", "Asha"]
    assert list(rows(status="due")) == ["Chand"]
    assert list(rows(q="bal")) == ["Bala"]


def test_a_lapse_keeps_its_own_day_through_a_change_of_mode(world, rows):
    examined(covered(world, name="Devi"), days=-400, due_in=-85)
    switch(world, "medical", "stop")
    cell = rows()["Devi"]["medical"]
    assert (cell["status"], cell["mode"], cell["since"]) == ("not_cleared", "stop", str(in_days(-84)))


def test_a_cell_opens_its_record_and_one_that_does_not_apply_is_blank(world, client_of):
    kind = needed(world, first_aid(world))
    sm = covered(world)
    covered(world, "Loco Pilot")
    holds(world, sm, kind, last_day=in_days(200))
    page = client_of(world.ti).get("/matrix/")
    assert [str(topic.label) for topic in page.context["topics"]] == [
        "Competency certificate",
        "Medical (PME)",
        "SWR assurance",
        "First aid",
    ]
    assert f'href="/qualifications/people/{sm.pk}/"' in page.text
    assert f"Valid up to {show_day(in_days(200))}".replace(" ", "") in text_of(page).replace(" ", "")
    assert page.text.count("<td></td>") == 2
    assert "Competency certificate: StopMedical (PME): Warn" in text_of(page)


def test_only_those_in_confidence_learn_of_an_unfit_result_or_its_day(world, rows, client_of):
    person = covered(world, name="Devi", posted_on=in_days(-90))
    examined(person, days=-60)
    examined(person, days=-7, due_in=None)
    for reader, told in ((world.ti, True), (world.keeper, False), (world.principal, False)):
        client, row = client_of(reader), rows(reader, status="not_cleared")["Devi"]
        said = [(cell["reason"], cell["since"]) for cell in row["cells"] if cell["topic"] == "medical"]
        assert said == ([("medically_unfit", str(in_days(-7)))] if told else [])
        assert (row["status"], row["ends_first"]) == ("not_cleared", "medical" if told else None)
        assert sheet(client)[0]["Medical (PME)"] == ("Medically unfit" if told else "")
        for address in ("/matrix/", "/matrix/print/"):
            text = client.get(address).text
            assert ("unfit" in text, show_day(in_days(-7)) in text) == (told, told)
        before = rows(reader, on=in_days(-20))["Devi"]["medical"]
        assert before["last_day"] == (str(in_days(-8)) if told else None)


def test_a_past_day_has_the_posting_and_the_needs_of_that_day(world, rows, client_of, time_machine):
    person, day = covered(world, name="Devi"), in_days(0)
    switch(world, "qualification", "stop")
    kind = first_aid(world)
    assert world.ti
    time_machine.move_to((timezone.now() + timedelta(days=5)).timestamp())
    needed(world, kind)
    assert rows()["Devi"]["status"] == "not_cleared"
    transfer(actor=SERVER, person=person, place=world.other.station, first_day=in_days(0))
    then = rows(on=day)["Devi"]
    assert (then["place"], then["status"], rows()) == (world.station.pk, "valid", {})
    page = client_of(world.ti).get("/matrix/", {"on": show_day(day)})
    assert "the post and the posting of that day" in text_of(page)
    assert person.get_absolute_url() not in page.text


def test_a_need_that_has_since_ended_is_still_on_the_sheet_of_its_day(world, rows, time_machine):
    covered(world, name="Devi")
    kind, day = needed(world, first_aid(world)), in_days(0)
    time_machine.move_to((timezone.now() + timedelta(days=5)).timestamp())
    end_needs(signer=signer(world.safety), kind=kind, unit=world.unit, needs=kind.needs.all())
    topic = f"qualification-{kind.pk}"
    assert (topic in rows(on=day)["Devi"], topic in rows()["Devi"]) == (True, False)


def test_an_assurance_has_the_day_of_its_last_signing_at_their_station(world, rows, client_of):
    person = covered(world, name="Devi")
    for station, days in ((world.station, -9), (world.station, -4), (world.next_station, -1)):
        assured(person, station, days)
    row, client = rows()["Devi"], client_of(world.ti)
    assert (row["assurance"]["signed_on"], row["ends_first"]) == (str(in_days(-4)), "competency")
    assert f"signed {show_day(in_days(-4))}" in text_of(client.get("/matrix/"))
    assert sheet(client)[0]["SWR assurance: Signed on"] == in_days(-4)


def test_a_day_ahead_shows_what_will_have_ended(world, rows):
    assured(covered(world, days=40, name="Devi"), world.station)
    assert rows(on=in_days(40))["Devi"]["status"] == "valid"
    assert rows(on=in_days(41))["Devi"]["competency"]["reason"] == "expired"


def test_excel_has_real_dates_and_typed_text_stays_text(world, client_of):
    certify(world, world.person(name="=1+1", employee_id="007"), last_day=in_days(200))
    [row] = sheet(client_of(world.ti))
    assert (row["Name"], row["Employee ID"]) == ("=1+1", "007")
    assert row["Competency certificate: Valid up to"] == in_days(200)


def test_it_keeps_to_the_readers_places_and_refuses_what_it_cannot_read(world, rows, client_of, api_of):
    covered(world, name="Here")
    covered(world, "MTS", name="Next", place=world.next_station)
    world.other.person(name="Far")
    assert (list(rows(world.keeper)), list(rows(cadre="mts"))) == (["Here"], ["Next"])
    assert list(rows(place=world.next_station.pk)) == ["Next"]
    for query in ({"place": world.other.station.pk}, {"on": "31.02.2027"}):
        page = client_of(world.ti).get("/matrix/", query)
        assert (page.status_code, "Here" in page.text) == (400, False)
        assert api_of(world.ti).get("/api/v1/matrix/", query).status_code == 400
    assert client_of(world.sm).get("/matrix/").status_code == 403


def test_a_reader_of_very_many_chooses_a_place_first(world, client_of, monkeypatch):
    monkeypatch.setattr(views, "MOST_UNASKED", 1)
    assert world.sm != world.mts
    client = client_of(world.principal)
    assert "Choose a unit" in text_of(client.get("/matrix/"))
    assert len(client.get("/matrix/", {"place": world.unit.pk}).context["rows"]) == 2


def test_a_unit_of_500_takes_as_many_statements_as_one_of_a_few(world, client_of):
    kind = needed(world, first_aid(world))
    for code in ("medical", "assurance", "qualification"):
        switch(world, code, "stop")

    def add(count):
        for number in range(count):
            person = covered(world, place=(world.station, world.next_station)[number % 2])
            examined(person, due_in=None if number % 3 == 0 else 300)
            assured(person, person.place, days=-40)
            holds(world, person, kind)

    client = client_of(world.safety)
    asked = [(f"/matrix/{form}", {"on": show_day(in_days(days))}) for form, days in (("", 0), ("xlsx/", -1))]

    def statements():
        with CaptureQueriesContext(connection) as made:
            assert [client.get(*each).status_code for each in asked] == [200, 200]
        return len(made)

    add(3)
    statements()
    few = statements()
    add(12)
    Person.objects.bulk_create(
        Person(employee_id=f"B{number}", name=f"B {number}", post="SM", place=world.station)
        for number in range(485)
    )
    assert statements() == few
    assert client.get("/matrix/").context["everyone"] == 500
