"""The guard alone. Nothing here opens a connection."""

from datetime import UTC, datetime, timedelta
from unittest.mock import Mock

import pytest

from core.notices.delivery import push_service
from core.notices.delivery.transport import Refused
from core.notices.devices import keys, rules
from core.notices.models import Device
from tests.push import Phone

LISTED = ["Push.Railway.example", " relay.example:8443", "*.zone.example", ""]


@pytest.mark.parametrize(
    "address",
    [
        "https://fcm.googleapis.com/fcm/send/ab:APA91b-_c",
        "https://fcm.googleapis.com:443/wp/x",
        "https://updates.push.services.mozilla.com/wpush/v2/gAAAA=",
        "https://web.push.apple.com/QGx",
        "https://wns2-pn1p.notify.windows.com/w/?token=BQ%2bx%3d",
        "https://push.railway.example/1",
        "https://relay.example:8443/1",
        "https://a.zone.example/1",
    ],
)
def test_known_and_listed_services_are_allowed(address):
    assert rules.is_allowed(address, LISTED)


@pytest.mark.parametrize(
    "address",
    [
        "",
        "http://fcm.googleapis.com/x",
        "https://other.example/fcm.googleapis.com/",
        "https://fcm.googleapis.com.other.example/x",
        "https://fcm.googleapis.com@other.example/x",
        "https://other.example\\@fcm.googleapis.com/x",
        "https://other.example#.push.apple.com/x",
        "https://other.example?.push.apple.com/x",
        "https://notpush.apple.com/x",
        "https://storage.googleapis.com/x",
        "https://fcm.googleapis.com:8443/x",
        "https://web.push.apple.com:22/x",
        "https://relay.example/1",
        "https://fcm.googleapis.com/x\n",
        "https://fcm.googleapis.com/x y",
        "https://fcm.googleapis.com/\x00",
        "https://fcm。googleapis.com/x",
        "https://localhost/x",
        "https://192.0.2.1/x",
        "https://[2001:db8::1]/x",
        pytest.param("https://fcm.googleapis.com/" + "x" * 2000, id="too long"),
    ],
)
def test_any_other_address_is_refused_and_never_called(address, settings):
    assert not rules.is_allowed(address, LISTED)
    settings.PUSH_HOSTS, session = LISTED, Mock()
    with pytest.raises(Refused):
        push_service.post(session, Device(**Phone(address).subscription), b"{}", topic="a", urgent=True)
    assert session.mock_calls == []


def test_keys_must_be_a_point_on_the_curve_and_sixteen_bytes():
    _address, point, secret = Phone("").subscription.values()
    assert rules.are_keys(point, secret)
    assert rules.are_keys(point + "=", secret + "==")
    bad = [("", secret), (point, ""), (point, secret[:-2]), ("B" + "A" * 86, secret), (point, "क" * 22)]
    assert not any(rules.are_keys(*pair) for pair in bad)


@pytest.mark.parametrize(
    ("header", "minutes"),
    [("300", 5), ("Tue, 09 Mar 2027 09:30:00 GMT", 30), ("", 1), ("soon", 1), ("-5", 1), ("9" * 30, 1440)],
)
def test_a_pause_is_read_as_seconds_or_a_date(header, minutes):
    now = datetime(2027, 3, 9, 9, tzinfo=UTC)
    assert push_service.end_of_pause(header, now) == now + timedelta(minutes=minutes)


def test_the_keys_go_with_the_secret_key_which_a_backup_holds(settings):
    first, secret = keys.public_key(), settings.SECRET_KEY
    settings.SECRET_KEY = "another installation"
    assert keys.public_key() != first
    settings.SECRET_KEY = secret
    assert keys.public_key() == first
