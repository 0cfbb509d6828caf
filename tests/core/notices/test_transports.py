"""A channel that exists only here gets claims, retries and digests with no code of its own."""

from contextlib import nullcontext
from datetime import datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from competency.certificates.notices import SUSPENDED
from core.dates import INDIA
from core.notices.delivery import channels, outbox
from core.notices.delivery.transport import ChannelDown, Refused, Transport
from core.notices.models import Delivery
from core.notices.notices import GRADE_CHANGED
from core.notices.services import tell
from core.notices.tasks import send_mail
from core.staff.models import Person
from core.staff.services.people import change_person
from tests.mail import switch_on
from tests.world import SERVER


class Pager(Transport):
    channel = "pager"

    def __init__(self):
        self.numbers, self.sent, self.fault = {}, [], None

    def is_set_up(self):
        return True

    def addresses(self, readers):
        return {pk: self.numbers[pk] for pk in readers.values_list("pk", flat=True) if pk in self.numbers}

    def connect(self):
        return nullcontext(self.send)

    def send(self, letter):
        if self.fault:
            raise self.fault
        self.sent.append((letter.address, [notice.event for notice in letter.notices]))


@pytest.fixture(autouse=True)
def clock(time_machine):
    def move_to(day, hour, minute=0):
        time_machine.move_to(datetime(2027, 3, day, hour, minute, tzinfo=INDIA).timestamp(), tick=False)

    move_to(9, 9)
    return move_to


@pytest.fixture
def pager(world, settings, monkeypatch):
    switch_on(settings)
    pager = Pager()
    monkeypatch.setattr(channels, "TRANSPORTS", [pager, *channels.TRANSPORTS])
    for reader, number in ((world.sm, "101"), (world.ti, "102")):
        change_person(actor=SERVER, person=reader, email=f"{number}@example.org")
        pager.numbers[reader.pk] = number
    return pager


def news(readers, event):
    tell(GRADE_CHANGED, readers, event=event, person="Asha", value="E2")


def test_each_channel_takes_a_notice_once_to_those_whom_it_reaches(world, pager, mailoutbox):
    for _ in range(2):
        news([world.sm, world.mts], "one")
        send_mail()
    assert pager.sent == [("101", ["one"])]
    assert [message.to for message in mailoutbox] == [["101@example.org"]]
    pager.numbers[world.mts.pk] = "103"
    news([world.mts], "one")
    assert not Delivery.objects.filter(notice__recipient=world.mts).exists()


@pytest.mark.parametrize("fault", [ChannelDown(), TimeoutError()])
def test_a_channel_that_fails_is_tried_again_and_holds_up_no_other(world, pager, mailoutbox, clock, fault):
    news([world.sm], "one")
    pager.fault = fault
    send_mail()
    assert dict(Delivery.objects.values_list("channel", "failures")) == {"pager": 1, "mail": 0}
    pager.fault = None
    send_mail()
    assert (pager.sent, len(mailoutbox)) == ([], 1)
    clock(9, 9, 1)
    send_mail()
    assert (pager.sent, len(mailoutbox)) == ([("101", ["one"])], 1)


def test_what_is_refused_goes_only_to_a_new_address(world, pager, clock):
    news([world.sm], "one")
    pager.fault = Refused()
    send_mail()
    pager.fault = None
    clock(10, 9)
    send_mail()
    pager.numbers[world.sm.pk] = "201"
    send_mail()
    assert pager.sent == [("201", ["one"])]


def test_each_channel_has_its_own_digest(world, pager, mailoutbox, clock):
    for event in ("one", "two"):
        news([world.ti], event)
    clock(10, 7)
    send_mail()
    assert pager.sent == [("102", ["one", "two"])]
    assert [message.subject for message in mailoutbox] == ["Your notices of 10.03.2027: 2"]


def test_a_channel_may_carry_only_what_is_urgent(world, pager):
    pager.carries = lambda kind: kind.urgent
    news([world.sm], "routine")
    tell(SUSPENDED, [world.sm], event=0, person="Asha", signer="Ravi")
    send_mail()
    assert pager.sent == [("101", ["0"])]


def test_nothing_goes_while_another_worker_has_the_reader(world, pager):
    news([world.sm], "one")
    with outbox.claim(world.sm.pk):
        send_mail()
    assert pager.sent == []


def test_more_readers_take_no_more_statements(world, pager):
    def statements(event):
        with CaptureQueriesContext(connection) as made:
            news(Person.objects.only("pk"), event)
        return len(made)

    few = statements("few")
    for number in range(5):
        pager.numbers[world.person(email=f"{number}@example.org").pk] = str(number)
    assert statements("many") == few
    assert Delivery.objects.filter(notice__event="many").count() == 2 * 7
