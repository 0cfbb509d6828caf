from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.urls import reverse
from django.utils import timezone

from competency.certificates.models import Suspension
from core.staff import sign_ins
from tests.competency.roster.steps import covered
from tests.forms import browser_of, form_of
from tests.pages import text_of
from tests.world import PASSWORD

REMARK = "Passed a signal at danger"


@pytest.fixture
def on_review(world):
    client, address = browser_of(world.ti), reverse("certificates:suspend", args=[covered(world).pk])
    review = client.post(address, form_of(client.get(address)) | {"reason": REMARK})
    return client, address, form_of(review) | {"step": "sign", "password": PASSWORD}


def sign_in(client, person, address="/sign-in/"):
    typed = {"username": person.employee_id, "password": PASSWORD}
    return client.post(address, form_of(client.get(address)) | typed, follow=True)


@pytest.mark.parametrize("ended_by", ["time", "clearing"])
def test_the_remark_is_there_after_signing_in_again(world, on_review, monkeypatch, time_machine, ended_by):
    client, address, sent = on_review
    if ended_by == "time":
        monkeypatch.setattr(sign_ins, "OFFICER_IDLE", timedelta(minutes=30))
        time_machine.move_to(timezone.now() + timedelta(minutes=31))
    else:
        Session.objects.all().delete()
    turned_away = client.post(address, sent)
    assert PASSWORD not in str(dict(client.session))

    page = sign_in(client, world.ti, turned_away.url)
    assert form_of(page)["reason"] == [REMARK]
    assert "not saved or signed yet" in text_of(page)
    assert not Suspension.objects.exists()
    assert REMARK not in client.get(address).text


def test_the_next_person_on_the_phone_does_not_see_it(world, on_review):
    client, address, sent = on_review
    Session.objects.all().delete()
    page = sign_in(client, world.safety, client.post(address, sent).url)
    assert form_of(page)["reason"] == [""]


def test_it_outlives_a_sign_in_made_in_another_tab(world, on_review):
    client, address, sent = on_review
    Session.objects.all().delete()
    sign_in(client, world.ti)
    assert "What you typed will be there" in text_of(client.post(address, sent))
    assert form_of(client.get(address))["reason"] == [REMARK]


def test_another_site_cannot_put_words_into_the_form(world, on_review):
    client, address, _sent = on_review
    client.post(address, {"reason": "Planted", "typed_by": world.ti.pk})
    assert "Planted" not in client.get(address).text
