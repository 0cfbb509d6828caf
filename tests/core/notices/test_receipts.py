import pytest

from competency.roster.relief_orders.services import confirm
from core.notices.services import mark_read
from core.notices.tasks import send_mail
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import suspend
from tests.core.notices.steps import at
from tests.pages import text_of

CALL = b'href="tel:+919876543210">'
CARD = "Has the urgent notice been read?"


@pytest.fixture
def person(world, time_machine):
    at(time_machine, 9)
    return covered(world, mobile="+919876543210")


def test_the_giver_of_a_relief_follows_it_until_it_is_read(
    world, person, client_of, push_service, time_machine
):
    push_service.phone(person).replies = [500]
    duty, keeper = roster(world, person, 3, as_relief=True), client_of(world.keeper)

    def seen(words):
        page = keeper.get(duty.get_absolute_url())
        assert words in text_of(page)
        return CALL in page.content

    assert seen("Waiting to be sent")
    send_mail()
    assert seen("Could not be sent")
    at(time_machine, 9, 1)
    send_mail()
    assert seen("Sent, not read 09.03.2027 09:01 · Phone notifications")
    at(time_machine, 9, 5)
    mark_read(actor=person)
    assert not seen("Has read it 09.03.2027 09:05")


def test_each_relief_has_its_own_receipt_and_a_confirmed_one_none(world, person, client_of):
    first = roster(world, person, 3, as_relief=True)
    mark_read(actor=person)
    second, keeper = roster(world, person, 20, as_relief=True), client_of(world.keeper)
    assert CALL not in keeper.get(first.get_absolute_url()).content
    assert "Not sent, not read" in text_of(keeper.get(second.get_absolute_url()))
    assert CARD not in text_of(client_of(person).get(second.get_absolute_url()))
    confirm(actor=person, duty=second)
    assert CARD not in text_of(keeper.get(second.get_absolute_url()))


def test_whoever_stops_a_duty_sees_the_person_and_the_in_charge(world, person, client_of, api_of):
    duty = roster(world, person, 2)
    suspend(world.ti, person)
    mark_read(actor=world.keeper)
    readers = api_of(world.ti).get(f"/api/v1/duties/{duty.pk}/receipts/").json()["readers"]
    assert [(each["name"], each["progress"], each["call"]) for each in readers] == [
        (person.name, "inbox_only", "+919876543210"),
        (world.keeper.name, "read", ""),
    ]
    for page in (duty, person):
        assert "Call 98765 43210" in text_of(client_of(world.ti).get(page.get_absolute_url()))
    assert CARD not in text_of(client_of(person).get(person.get_absolute_url()))
    for record in (f"duties/{duty.pk}", f"people/{person.pk}"):
        assert api_of(world.other.ti).get(f"/api/v1/{record}/receipts/").status_code == 404


def test_a_course_shows_who_has_read_the_call(world, person, client_of, api_of):
    course, other = add_course(world), covered(world)
    nominate(world, course, person, other)
    mark_read(actor=other)
    page = client_of(world.ti).get(course.get_absolute_url())
    assert "Trainees who have read their notice: 1/2" in text_of(page)
    assert CALL in page.content
    for stranger in (other, world.other.ti):
        assert api_of(stranger).get(f"/api/v1/courses/{course.pk}/receipts/").json() == {"readers": []}
