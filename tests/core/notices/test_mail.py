import threading
from datetime import datetime, timedelta
from itertools import count

import pytest
from aiosmtpd.smtp import AuthResult
from django.db import connection

from competency.certificates.notices import SUSPENDED
from core.dates import INDIA, today
from core.notices.delivery import outbox, rules
from core.notices.models import Delivery, Notice
from core.notices.notices import GRADE_CHANGED
from core.notices.services import mark_read, tell
from core.notices.tasks import send_mail
from core.staff.services.accounts import choose_language
from core.staff.services.people import change_person
from dfcc_training import addresses
from tests import tls
from tests.mail import MailServer, switch_on
from tests.world import SERVER

_events = count()


@pytest.fixture(autouse=True)
def clock(time_machine):
    def move_to(day, hour, minute=0):
        time_machine.move_to(datetime(2027, 3, day, hour, minute, tzinfo=INDIA).timestamp(), tick=False)

    move_to(9, 9)
    return move_to


@pytest.fixture
def smtp(settings):
    server = MailServer()
    switch_on(settings)
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
    server.start()
    yield server
    server.stop()


def reachable(person, email="reader@example.org", language="en"):
    choose_language(person=person, language=language)
    return change_person(actor=SERVER, person=person, email=email)


def news(*readers, about="Asha"):
    tell(GRADE_CHANGED, readers, event=next(_events), person=about, value="E2")


def alarm(*readers, about="Asha"):
    tell(SUSPENDED, readers, event=next(_events), person=about, signer="Ravi")


def test_staff_get_each_notice_once_with_its_link(world, smtp):
    reader = reachable(world.sm)
    news(reader)
    alarm(reader)
    send_mail()
    send_mail()
    assert smtp.subjects() == [
        "Urgent: Asha was taken off train duty by Ravi.",
        "The grade of Asha was changed to E2.",
    ]
    notice = reader.notices.get(code=GRADE_CHANGED.code)
    assert f"https://training.example.org/notices/{notice.pk}/" in smtp.received[1].get_content()
    assert notice.mailed_at
    assert notice.read_at is None


@pytest.mark.parametrize(("language", "english", "hindi"), [("en", 1, 0), ("hi", 0, 1), ("", 1, 1)])
def test_mail_is_in_the_readers_language_or_in_both(world, smtp, language, english, hindi):
    news(reachable(world.sm, language=language))
    send_mail()
    [message] = smtp.received
    assert message.get_content().count("The grade of Asha was changed to E2.") == english
    assert message.get_content().count("Asha का ग्रेड बदलकर E2 किया गया।") == hindi
    assert ("ग्रेड" in message["Subject"]) == (language == "hi")


def test_without_a_base_address_there_are_no_links(world, smtp, settings):
    settings.BASE_URL = ""
    news(reachable(world.sm))
    send_mail()
    assert "/notices/" not in smtp.received[0].get_content()


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("A\r\nBcc: other@example.org\r\n.\r\nB", "A Bcc: other@example.org . B"),
        ("<b>D'Souza & {{ name }} 100%s</b>", "<b>D'Souza & {{ name }} 100%s</b>"),
        ("आशा\u2028शर्मा " * 8, ("आशा शर्मा " * 8).strip()),
        ("=?utf-8?q?other?=", "=?utf-8?q?other?="),
    ],
)
def test_what_people_typed_stays_text(world, smtp, typed, shown):
    news(reachable(world.sm), about=typed)
    send_mail()
    [message] = smtp.received
    assert message.delivered_to == ["reader@example.org"]
    assert message.get_content_type() == "text/plain"
    assert message["Subject"].strip() == f"The grade of {shown} was changed to E2.".replace("=?", "= ?")
    assert f"The grade of {shown} was changed to E2." in message.get_content().splitlines()


def test_an_officer_gets_urgent_news_at_once_and_the_rest_next_morning(world, smtp, clock):
    officer = reachable(world.ti)
    news(officer)
    alarm(officer)
    alarm(officer, about="Binu")
    send_mail()
    clock(10, 6, 59)
    news(officer, about="Binu")
    send_mail()
    assert smtp.subjects() == ["2 urgent notices"]
    clock(10, 7)
    send_mail()
    assert smtp.subjects()[1:] == ["Your notices of 10.03.2027: 2"]
    assert smtp.received[1].get_content().count("The grade of") == 2


def test_a_late_digest_is_still_the_only_one_of_its_day(world, smtp, clock):
    officer = reachable(world.ti)
    for day, hour in [(9, 9), (12, 5), (12, 8), (12, 9), (12, 23), (13, 7)]:
        clock(day, hour)
        news(officer)
        send_mail()
    assert smtp.subjects() == ["Your notices of 12.03.2027: 3", "Your notices of 13.03.2027: 3"]


def test_a_long_digest_points_to_the_inbox(world, smtp, clock):
    officer = reachable(world.ti)
    for _ in range(103):
        news(officer)
    clock(10, 7)
    send_mail()
    assert "More in your inbox: 3" in smtp.received[0].get_content()
    assert not Notice.objects.in_outbox().exists()


def test_no_backlog_is_mailed(world, smtp, settings, clock):
    news(world.sm, about="no address yet")
    reader = reachable(world.sm)
    settings.EMAIL_URL = ""
    news(reader, about="no mail yet")
    send_mail()
    switch_on(settings)
    news(reader, about="too old")
    clock(16, 9)
    news(reader, about="read first")
    mark_read(actor=reader, notice=reader.notices.first())
    news(reader)
    send_mail()
    assert smtp.subjects() == ["The grade of Asha was changed to E2."]
    assert not Notice.objects.in_outbox().exists()


@pytest.mark.parametrize("change", ["email", "disabled", "left_on"])
def test_nothing_goes_to_someone_who_can_no_longer_be_reached(world, smtp, clock, change):
    news(reachable(world.sm))
    value = {"email": "", "disabled": True, "left_on": today()}[change]
    change_person(actor=SERVER, person=world.sm, **{change: value})
    clock(10, 9)
    send_mail()
    assert smtp.received == []


def test_mail_waits_for_a_stopped_server_and_then_goes_once(world, smtp, clock):
    news(reachable(world.sm))
    smtp.stop()
    failures = []
    for minute in range(7):
        clock(9, 9, minute)
        send_mail()
        failures.append(world.sm.notices.get().mail_failures)
    assert failures == [1, 2, 2, 3, 3, 3, 3]
    assert world.sm.notices.get().mailed_at is None
    smtp.start()
    for minute in (7, 30):
        clock(9, 9, minute)
        send_mail()
        assert len(smtp.received) == 1


def test_the_wait_never_passes_an_hour():
    assert rules.wait_after(170) == timedelta(hours=1)


def test_a_bad_address_or_notice_holds_up_nobody(world, smtp, clock):
    smtp.refused = {"gone@example.org"}
    news(reachable(world.mts, "gone@example.org"))
    clock(9, 9, 1)
    reader = reachable(world.sm)
    tell(GRADE_CHANGED, [reader], event="lacks its data")
    news(reader)
    send_mail()
    assert [message.delivered_to for message in smtp.received] == [["reader@example.org"]]
    reachable(world.mts, "mended@example.org")
    clock(9, 9, 2)
    send_mail()
    assert smtp.received[1].delivered_to == ["mended@example.org"]


def test_a_digest_that_is_turned_away_is_tried_again_that_day(world, smtp, clock):
    news(reachable(world.ti))
    clock(10, 7)
    smtp.on_data = lambda: "451 Try later"
    send_mail()
    smtp.on_data = None
    clock(10, 7, 1)
    send_mail()
    assert smtp.subjects() == ["Your notices of 10.03.2027: 1"]


def test_a_silent_server_is_given_up_on(world, smtp, settings):
    settings.EMAIL_TIMEOUT = 0.2
    released = threading.Event()
    smtp.on_data = lambda: released.wait(20) and "451 Too late"
    news(reachable(world.sm))
    send_mail()
    released.set()
    assert Delivery.objects.values_list("failures", "sent_at").get() == (1, None)


def test_the_claim_of_a_worker_that_never_finishes_expires(world, smtp, clock):
    news(reachable(world.sm))
    with outbox.claim(world.sm.pk):
        clock(9, 9, 9)
        send_mail()
        assert smtp.received == []
        clock(9, 9, 10)
        send_mail()
        assert len(smtp.received) == 1


@pytest.mark.django_db(transaction=True)
def test_while_one_worker_sends_another_passes_by_and_nothing_is_locked(world, smtp):
    reader = reachable(world.sm)
    news(reader)
    seen = []

    def second_worker():
        smtp.on_data = None
        send_mail()
        seen.append(reader.notices.get().mailed_at)
        mark_read(actor=reader)
        connection.close()

    smtp.on_data = second_worker
    send_mail()
    assert seen == [None]
    assert len(smtp.received) == 1
    assert reader.notices.get().mailed_at


@pytest.mark.filterwarnings("ignore:Session.login_data:DeprecationWarning")
@pytest.mark.parametrize(("scheme", "option"), [("smtps", "ssl_context"), ("smtp+tls", "tls_context")])
def test_mail_goes_by_tls_with_a_login_and_only_to_a_trusted_server(
    world, settings, tmp_path, monkeypatch, clock, scheme, option
):
    certificate, server, logins = tls.self_signed(tmp_path), MailServer(), []

    def let_in(_server, _session, _envelope, _mechanism, given):
        logins.append((given.login, given.password))
        return AuthResult(success=True)

    switch_on(settings)
    for name, value in addresses.mail(f"{scheme}://dfcc:a#b/c@d@localhost:{server.port}").items():
        setattr(settings, name, value)
    server.start(
        authenticator=let_in, auth_require_tls=scheme != "smtps", **{option: tls.serving(certificate)}
    )
    try:
        news(reachable(world.sm))
        send_mail()
        assert not logins
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        clock(9, 12)
        send_mail()
    finally:
        server.stop()
    assert logins == [(b"dfcc", b"a#b/c@d")]
    assert len(server.received) == 1


def test_a_permanent_refusal_is_tried_again_only_at_a_new_address(world, smtp, clock):
    news(reachable(world.sm, "gone@example.org"))
    smtp.refused.add("gone@example.org")
    send_mail()
    smtp.refused.clear()
    clock(10, 9)
    send_mail()
    assert not smtp.received
    reachable(world.sm, "new@example.org")
    send_mail()
    assert [message.delivered_to for message in smtp.received] == [["new@example.org"]]
