import re
from copy import deepcopy
from datetime import timedelta

import pyotp
import pytest
from django.utils import timezone

from core.pages import double_tap
from core.pages.models import KeptAnswer
from core.staff.models import ApiToken, Place
from core.staff.tasks import clear_expired_sessions
from tests.forms import browser_of, form_of
from tests.pages import text_of
from tests.races import at_once
from tests.world import PASSWORD

ADD_UNIT = "/manage/places/add/unit/"
NEW = "another long password"
taken_or_not = pytest.mark.parametrize("took_cookies", [False, True])


def tap_twice(client, address, data, took_cookies=False):
    """A browser drops the first answer, and may or may not have taken its cookies."""
    before = deepcopy(client.cookies)
    first = client.post(address, data)
    if not took_cookies:
        client.cookies = before
    return first, client.post(address, data)


def make_token(client):
    sent = form_of(client.get("/tokens/add/")) | {"name": "HR", "password": PASSWORD, "present": PASSWORD}
    return sent, client.post("/tokens/add/", sent)


def shown_at(page):
    return re.search('data-shown-at="([^"]+)"', page.text)[1]


@pytest.fixture
def new_unit(world):
    assert world.unit
    client = browser_of(world.admin)
    return client, form_of(client.get(ADD_UNIT)) | {"name": "New unit"}


def test_both_taps_get_the_one_answer(new_unit):
    client, sent = new_unit
    first, second = tap_twice(client, ADD_UNIT, sent)
    assert (second.status_code, second.url) == (302, first.url)
    assert text_of(client.get(second.url)).count("New unit is saved.") == 1
    assert Place.objects.filter(name="New unit").count() == 1


@pytest.mark.django_db(transaction=True)
def test_taps_at_the_same_moment(new_unit):
    client, sent = new_unit
    twin = browser_of()
    twin.cookies = deepcopy(client.cookies)
    answers = at_once(lambda: client.post(ADD_UNIT, sent), lambda: twin.post(ADD_UNIT, sent))
    assert [answer.status_code for answer in answers] == [302, 302]
    assert Place.objects.filter(name="New unit").count() == 1


def test_other_words_from_the_same_page_are_a_new_act(new_unit):
    client, sent = new_unit
    client.post(ADD_UNIT, sent)
    client.post(ADD_UNIT, sent | {"name": "Second unit"})
    assert Place.objects.filter(name__endswith=" unit").count() == 2


def test_a_refusal_is_not_kept(new_unit):
    client, sent = new_unit
    assert client.post(ADD_UNIT, sent | {"name": ""}).status_code == 200
    assert not KeptAnswer.objects.exists()


def test_a_first_tap_that_never_ends_holds_the_second_only_for_a_while(new_unit, monkeypatch, time_machine):
    client, sent = new_unit
    monkeypatch.setattr(double_tap, "WAIT_SECONDS", 0)
    client.post(ADD_UNIT, sent | {"name": "Other"})
    KeptAnswer.objects.update(sealed="", ends_at=timezone.now() + timedelta(minutes=2))
    assert "still being worked on" in text_of(client.post(ADD_UNIT, sent))
    time_machine.move_to(timezone.now() + timedelta(minutes=3))
    assert client.post(ADD_UNIT, sent).status_code == 302


@taken_or_not
def test_changing_a_password(world, took_cookies):
    client = browser_of(world.sm)
    sent = form_of(client.get("/password/")) | {"present": PASSWORD, "password": NEW, "again": NEW}
    first, second = tap_twice(client, "/password/", sent, took_cookies)
    assert (first.status_code, second.status_code) == (302, 302)
    assert "Your password is changed." in text_of(client.get("/"))


@taken_or_not
def test_making_a_slip_and_setting_a_password_with_it(world, took_cookies):
    admin, address = browser_of(world.admin), f"/manage/people/{world.sm.pk}/code/"
    first, second = tap_twice(admin, address, form_of(admin.get(address)) | {"reason": "Forgot"})
    code = first.context["slips"][0].code
    assert code in second.text

    client = browser_of()
    typed = {"username": world.sm.employee_id, "code": code, "password": NEW, "again": NEW}
    sent = form_of(client.get("/password/code/")) | typed
    assert tap_twice(client, "/password/code/", sent, took_cookies)[1].status_code == 302
    assert client.get("/").context["user"] == world.sm


@taken_or_not
def test_confirming_the_second_factor_shows_the_recovery_codes(world, real_sign_in, took_cookies):
    client = browser_of(world.safety)
    page = client.get("/sign-in/code/")
    sent = form_of(page) | {"code": pyotp.parse_uri(page.context["link"]).now(), "present": PASSWORD}
    first, second = tap_twice(client, "/sign-in/code/", sent, took_cookies)
    again = client.get(shown_at(second))
    assert all(code in second.text and code in again.text for code in first.context["codes"])


def test_new_codes_last_through_a_change_of_language(world):
    client = browser_of(world.ti)
    sent, page = make_token(client)
    assert f'name="next" value="{shown_at(page)}"' in page.text
    switch = {"csrfmiddlewaretoken": sent["csrfmiddlewaretoken"], "language": "hi", "next": shown_at(page)}
    hindi = client.post("/language/", switch, follow=True)
    assert '<html lang="hi">' in hindi.text
    assert "Your new token" not in hindi.text
    assert page.context["secret"] in hindi.text
    assert page.context["secret"] in client.post("/tokens/add/", sent).text
    assert ApiToken.objects.count() == 1


def test_new_codes_are_for_that_sign_in_alone_and_not_for_long(world, time_machine):
    client = browser_of(world.ti)
    _sent, page = make_token(client)
    assert not any(page.context["secret"] in kept.sealed for kept in KeptAnswer.objects.all())
    assert "can no longer be shown" in text_of(browser_of(world.ti).get(shown_at(page)))
    time_machine.move_to(timezone.now() + timedelta(minutes=31))
    assert "can no longer be shown" in text_of(client.get(shown_at(page)))
    clear_expired_sessions()
    assert not KeptAnswer.objects.exists()


def test_after_signing_out_the_form_sent_again_shows_nothing(world):
    client = browser_of(world.ti)
    sent, _page = make_token(client)
    cookies = deepcopy(client.cookies)
    client.logout()
    client.cookies = cookies
    assert client.post("/tokens/add/", sent).url.startswith("/sign-in/")
