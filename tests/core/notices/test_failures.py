import pytest

from core.notices.tasks import send_mail
from core.staff.services.people import change_person
from tests.core.notices.steps import at, urgent_news
from tests.mail import switch_on
from tests.pages import text_of
from tests.sms import SmsGateway
from tests.world import SERVER

PAGE = "/manage/messages/"


@pytest.fixture
def try_out(world, client_of):
    return lambda channel: text_of(
        client_of(world.admin).post(f"{PAGE}test/", {"channel": channel}, follow=True)
    )


def test_a_test_goes_at_once_by_that_channel_alone_even_at_night(
    world, settings, push_service, mailoutbox, try_out, time_machine
):
    at(time_machine, 23)
    switch_on(settings)
    change_person(actor=SERVER, person=world.admin, email="admin@example.org", mobile="9876543210")
    phone = push_service.phone(world.admin)
    with SmsGateway() as gateway:
        gateway.switch_on(settings)
        for channel, counts in (("mail", [1, 0, 0]), ("push", [1, 1, 0]), ("sms", [1, 1, 1])):
            assert "The service took the test message" in try_out(channel)
            send_mail()
            assert [len(mailoutbox), len(phone.shown), len(gateway.received)] == counts


def test_a_test_that_cannot_go_says_why_and_is_not_tried_again(world, push_service, try_out, time_machine):
    at(time_machine, 9)
    assert "No such channel is set up: sms" in try_out("sms")
    assert "First add your own" in try_out("push")
    phone = push_service.phone(world.admin)
    phone.replies = [500]
    page = try_out("push")
    assert "The test failed: The service could not be reached · HTTP 500" in page
    assert "No more tries" in page
    at(time_machine, 10)
    send_mail()
    assert len(phone.requests) == 1


def test_a_failure_is_listed_without_its_words_until_it_goes(
    world, push_service, client_of, api_of, time_machine
):
    at(time_machine, 9)
    push_service.phone(world.sm).replies = [429]
    urgent_news(world.sm)
    send_mail()
    admin = client_of(world.admin)
    page = text_of(admin.get(PAGE))
    assert all(part in page for part in (world.sm.name, "fewer requests", "Next try at 09.03.2027 09:01"))
    assert "revoked" not in page
    assert world.sm.name not in text_of(admin.get(PAGE, {"channel": "mail"}))
    assert "Nothing matches" in text_of(admin.get(PAGE, {"q": "nobody"}))
    [row] = api_of(world.admin).get("/api/v1/message-failures/?channel=push").json()["results"]
    assert (row["employee_id"], row["failure"]) == (world.sm.employee_id, "busy")
    assert client_of(world.ti).get(PAGE).status_code == 403
    at(time_machine, 9, 1)
    send_mail()
    assert "Nothing has failed" in text_of(admin.get(PAGE, {"channel": "push"}))
