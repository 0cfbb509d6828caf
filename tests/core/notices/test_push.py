import pytest
from django.utils import translation

from core.notices.delivery import push_service as service
from core.notices.models import Delivery, Device
from core.notices.notices import RESET_DONE
from core.notices.services import tell
from core.notices.tasks import send_mail
from tests.core.notices.steps import at, urgent_news
from tests.push import SILENCE


@pytest.fixture(autouse=True)
def run_at(time_machine):
    at(time_machine, 9)

    def run(hour, minute=0):
        at(time_machine, hour, minute)
        send_mail()

    return run


def outcome():
    delivery = Delivery.objects.get()
    return bool(delivery.sent_at), bool(delivery.due_at), delivery.failure


def test_each_device_gets_it_once_in_its_language(world, push_service, run_at):
    english, anothers = push_service.phone(world.sm), push_service.phone(world.mts)
    with translation.override("hi"):
        hindi = push_service.phone(world.sm)
    notice = urgent_news(world.sm)
    run_at(9)
    run_at(10)
    [message] = english.shown
    assert (message["title"], message["url"]) == (f"Urgent, for {world.sm.name}", f"/notices/{notice.pk}/")
    assert (message["body"], english.requests[0]["Urgency"]) == (str(notice), "high")
    assert ["प्रमाण पत्र" in body for body in hindi.bodies] == [True]
    assert (anothers.requests, outcome()) == ([], (True, False, ""))


@pytest.mark.parametrize(("reply", "failure"), [(500, "down"), (403, "set_up"), (SILENCE, "silent")])
def test_a_retry_goes_only_to_the_device_that_lacks_it(
    world, push_service, run_at, monkeypatch, reply, failure
):
    monkeypatch.setattr(service, "TIMEOUT_SECONDS", (8, 1.5))
    failing, sound = push_service.phone(world.sm), push_service.phone(world.sm)
    failing.replies = [reply]
    urgent_news(world.sm)
    run_at(9)
    assert (len(failing.shown), len(sound.shown), outcome()) == (0, 1, (True, True, failure))
    run_at(9, 1)
    assert (len(failing.shown), len(sound.requests), outcome()[1]) == (1, 1, False)
    assert len({request["Topic"] for request in failing.requests}) == 1


def test_a_retry_that_brings_more_news_repeats_none(world, push_service, run_at):
    failing, sound = push_service.phone(world.ti), push_service.phone(world.ti)
    failing.replies = [500]
    first = urgent_news(world.ti, "1")
    run_at(9)
    second = urgent_news(world.ti, "2")
    run_at(9, 1)
    assert (sound.bodies, failing.bodies) == ([str(first), str(second)], [f"{first}\n{second}"])


@pytest.mark.parametrize("status", [404, 410])
def test_one_that_is_gone_is_dropped_and_a_new_phone_gets_the_news(world, push_service, run_at, status):
    gone = push_service.phone(world.sm)
    gone.replies = [status]
    urgent_news(world.sm)
    run_at(9)
    assert (Device.objects.count(), outcome()) == (0, (False, False, "gone"))
    new = push_service.phone(world.sm)
    run_at(10)
    assert (len(gone.requests), len(new.shown)) == (1, 1)


def test_too_many_requests_pauses_that_device_for_all_its_news(world, push_service, run_at):
    busy, other = push_service.phone(world.sm), push_service.phone(world.mts)
    busy.replies = [(429, {"Retry-After": "1200"})]
    for event, minute in (("1", 0), ("2", 5), ("3", 19)):
        urgent_news(world.sm, event)
        urgent_news(world.mts, event)
        run_at(9, minute)
    assert (len(busy.requests), len(other.shown)) == (1, 3)
    run_at(9, 30)
    assert len(busy.shown) == 3


def test_a_redirect_is_not_followed(world, push_service, run_at):
    phone, target = push_service.phone(world.sm), push_service.phone()
    phone.replies = [(307, {"Location": target.subscription["endpoint"]})]
    urgent_news(world.sm)
    run_at(9)
    assert (target.requests, outcome()) == ([], (False, False, "refused"))


def test_a_host_that_is_no_longer_listed_is_not_called(world, push_service, run_at, settings):
    phone = push_service.phone(world.sm)
    urgent_news(world.sm)
    settings.PUSH_HOSTS = []
    run_at(9)
    assert (phone.requests, outcome()) == ([], (False, False, "refused"))


def test_a_service_that_cannot_prove_its_name_gets_nothing(world, push_service, run_at, monkeypatch, caplog):
    phone = push_service.phone(world.sm)
    monkeypatch.delenv("REQUESTS_CA_BUNDLE")
    urgent_news(world.sm)
    run_at(9)
    assert (phone.requests, outcome()) == ([], (False, True, "down"))
    assert "/send/" not in caplog.text


def test_long_news_fits_and_a_typed_reason_stays_in_the_inbox(world, push_service, run_at):
    phone = push_service.phone(world.sm)
    urgent_news(world.sm, person="🚂" * 3000)
    tell(RESET_DONE, [world.sm], event=1, person=world.sm, reason="In hospital")
    run_at(9)
    assert ["hospital" in body for body in phone.bodies] == [False, False]
