from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from core.notices.devices.services import MOST_DEVICES
from core.notices.models import Device
from core.staff.services.revoking import end_access
from tests.pages import text_of
from tests.push import Phone
from tests.world import PASSWORD

pytestmark = pytest.mark.usefixtures("real_sign_in")

ANDROID = "Mozilla/5.0 (Linux; Android 10; K) Chrome/130.0 Mobile Safari/537.36"


@pytest.fixture
def notify(push_service):
    def tap(client, phone=None):
        subscription = (phone or push_service.phone()).subscription
        return text_of(
            client.post("/notices/devices/", subscription, headers={"User-Agent": ANDROID}, follow=True)
        )

    return tap


def sign_in(client, person):
    reply = client.post("/sign-in/", {"username": person.employee_id, "password": PASSWORD})
    assert reply.status_code == 302
    return client


def test_a_second_tap_or_a_new_address_leaves_one_device(world, client_of, notify, push_service):
    client, phone = client_of(world.sm), push_service.phone()
    for each in (phone, phone, None):
        assert "This phone Android · Chrome" in notify(client, each)
        assert Device.objects.count() == 1
    assert "Another phone" in notify(client_of(world.sm))


def test_an_unknown_service_or_bad_keys_are_refused_with_the_cause(world, client_of, notify, push_service):
    client, spoilt = client_of(world.sm), push_service.phone()
    spoilt.subscription["auth"] = "short"
    assert "not allowed here" in notify(client, Phone("https://other.example/1"))
    assert "keys cannot be read" in notify(client, spoilt)
    assert not Device.objects.exists()


@pytest.mark.parametrize("hours", [0, 3, 24 * 30])
def test_signing_out_ends_that_phone_alone_even_after_the_sign_in_ran_out(world, notify, time_machine, hours):
    shared, own = sign_in(Client(), world.sm), sign_in(Client(), world.sm)
    notify(own)
    kept = Device.objects.get()
    notify(shared)
    time_machine.move_to(timezone.now() + timedelta(hours=hours))
    shared.post("/sign-out/")
    assert list(Device.objects.all()) == [kept]


def test_it_outlives_a_sign_in_until_another_person_signs_in(world, notify, time_machine):
    phone = sign_in(Client(), world.sm)
    notify(phone)
    time_machine.move_to(timezone.now() + timedelta(hours=3))
    assert phone.get("/").status_code == 302
    sign_in(phone, world.sm)
    assert Device.objects.count() == 1
    sign_in(phone, world.mts)
    assert Device.objects.count() == 0


def test_an_address_serves_one_person_and_a_person_has_only_so_many(world, client_of, notify, push_service):
    phone = push_service.phone(world.mts)
    notify(client_of(world.sm), phone)
    assert [device.person for device in Device.objects.all()] == [world.sm]
    for _ in range(MOST_DEVICES):
        push_service.phone(world.sm)
    assert Device.objects.count() == MOST_DEVICES
    assert not Device.objects.filter(endpoint=phone.subscription["endpoint"]).exists()


def test_only_its_owner_removes_one_and_all_end_with_the_sign_ins(world, client_of, push_service):
    for _ in range(2):
        push_service.phone(world.sm)
    chosen = {"device": Device.objects.first().pk}
    for person, left in ((world.ti, 2), (world.sm, 1), (world.sm, 1)):
        client_of(person).post("/notices/devices/remove/", chosen)
        assert Device.objects.count() == left
    end_access(actor=world.admin, person=world.sm)
    assert Device.objects.count() == 0


def test_plain_http_offers_no_button(world, client_of, settings):
    assert "Notify this phone" in text_of(client_of(world.sm).get("/notices/channels/"))
    settings.BASE_URL = "http://training.example.org"
    assert "Notify this phone" not in text_of(client_of(world.sm).get("/notices/channels/"))


def test_the_api_subscribes_and_never_gives_the_address_back(world, api_of, push_service):
    api = api_of(world.sm)
    assert api.get("/api/v1/devices/key/").json() == {"key": push_service.key}
    made = api.post("/api/v1/devices/", push_service.phone().subscription).json()
    assert api.get("/api/v1/devices/").json()["results"] == [made]
    assert set(made) == {"id", "name", "created_at"}
    assert api_of(world.ti).delete(f"/api/v1/devices/{made['id']}/").status_code == 404
    assert api.delete(f"/api/v1/devices/{made['id']}/").status_code == 204
