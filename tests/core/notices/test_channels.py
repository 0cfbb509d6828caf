import pytest

from core.audit.verification import faults
from core.notices.broadcast import tell_all
from core.notices.models import Delivery
from core.notices.notices import GRADE_CHANGED
from core.notices.services import channels_of, tell
from core.staff.models import Person
from core.staff.services.people import change_person
from tests.forms import form_of
from tests.mail import switch_on
from tests.world import SERVER

PAGE, API = "/notices/channels/", "/api/v1/my-channels/"


def mobile_of(person):
    return Person.objects.get(pk=person.pk).mobile


def test_with_nothing_set_the_page_takes_only_a_number(world, client_of):
    client = client_of(world.sm)
    page = client.get(PAGE)
    assert not {"mail", "sms"} & {*page.context["form"].fields}
    assert "not a mobile number" in client.post(PAGE, form_of(page) | {"mobile": "98765"}).text
    assert "98765 43210" in client.post(PAGE, form_of(page) | {"mobile": "०९८७६५-४३२१०"}, follow=True).text
    assert (mobile_of(world.sm), faults()) == ("+919876543210", [])


def test_a_channel_that_is_turned_off_takes_nothing(world, client_of, settings):
    switch_on(settings)
    reader = change_person(actor=SERVER, person=world.sm, email="sm@example.org")
    client = client_of(reader)
    entered = form_of(client.get(PAGE))
    del entered["mail"]
    client.post(PAGE, entered)
    tell(GRADE_CHANGED, [reader], event=1, person="Asha", value="E2")
    tell_all(GRADE_CHANGED, Person.objects.all(), event=2, value="E2")
    assert (channels_of(reader)["mail"], Delivery.objects.filter(channel="mail").count()) == (False, 0)
    client.post(PAGE, form_of(client.get(PAGE)) | {"mail": "on"})
    tell(GRADE_CHANGED, [reader], event=3, person="Asha", value="E2")
    assert Delivery.objects.get(channel="mail").notice.event == "3"


def test_an_old_page_does_not_undo_a_newer_number(world, client_of):
    client = client_of(world.sm)
    opened = form_of(client.get(PAGE))
    change_person(actor=SERVER, person=world.sm, mobile="9876543210")
    assert "Nothing is saved yet" in client.post(PAGE, opened).text
    assert mobile_of(world.sm) == "+919876543210"


def test_the_api_reads_and_changes_ones_own(world, client_of, settings):
    switch_on(settings)

    def patch(**sent):
        return client_of(world.sm).patch(API, sent, content_type="application/json")

    assert patch(mobile="9876543210").json()["channels"]["mail"] is True
    said = patch(channels={"mail": False}).json()
    assert (said["mobile"], said["channels"]["mail"]) == ("+919876543210", False)
    assert patch(channels={"pigeon": True}).status_code == 400
    assert "not a mobile number" in patch(mobile="12", channels={"mail": True}).text
    assert client_of(world.sm).get(API).json() == said


@pytest.mark.parametrize("typed", ["+977 984-1234567", "+91 98765 43210"])
def test_the_administrator_gives_a_number_and_only_readers_of_the_record_see_it(world, client_of, typed):
    admin, address = client_of(world.admin), f"/manage/people/{world.sm.pk}/"
    admin.post(address, form_of(admin.get(address)) | {"mobile": typed})
    number = mobile_of(world.sm)
    assert number == typed.replace(" ", "").replace("-", "")
    for reader, sees in ((world.keeper, True), (world.mts, False), (world.other.ti, False)):
        for page in (world.sm.get_absolute_url(), "/api/v1/people/"):
            assert (number in client_of(reader).get(page).text) == sees
