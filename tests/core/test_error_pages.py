import pytest
from django.test import Client

from tests.competency.roster.steps import covered, roster
from tests.pages import text_of

FORM = "http://testserver/password/code/"


@pytest.mark.parametrize(("came_from", "offered"), [(FORM, True), ("https://elsewhere.invalid/", False)])
def test_an_expired_form_leads_back_only_to_a_page_of_ours(db, came_from, offered):
    page = Client(enforce_csrf_checks=True).post(FORM, headers={"Referer": came_from})
    assert page.status_code == 403
    assert "Nothing was saved" in text_of(page)
    assert ("Open the form again</a>" in page.text, f'href="{came_from}"' in page.text) == (offered, offered)


def test_a_refusal_leads_back_but_never_to_itself(world, client_of):
    client, refused = client_of(world.sm), "http://testserver/manage/settings/"
    assert client.get(refused, headers={"Referer": FORM}).context["back"] == FORM
    assert client.get(refused, headers={"Referer": refused}).context["back"] == ""


def test_a_button_pressed_after_the_sign_in_ended_does_not_end_on_a_blank_page(world, client):
    duty = roster(world, covered(world))
    onward = client.post(f"/roster/duties/{duty.pk}/sign-on/").url.partition("next=")[2]
    client.force_login(duty.person)
    page = client.get(onward)
    assert (page.status_code, page["Allow"]) == (405, "POST")
    assert "Nothing was done" in text_of(page)


def test_a_request_that_cannot_be_read_is_told_in_the_readers_language(client):
    page = client.get("/", headers={"Host": "elsewhere.invalid", "Accept-Language": "hi"})
    assert page.status_code == 400
    assert "अनुरोध पढ़ा नहीं जा सका" in text_of(page)
