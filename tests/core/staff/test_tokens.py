from datetime import timedelta

import pytest
import time_machine
from django.core.management import CommandError, call_command
from django.utils import timezone
from rest_framework.test import APIClient

from core.audit.models import Entry
from core.errors import Forbidden
from core.staff.models import ApiToken
from core.staff.tokens import revoke_token
from tests.pages import text_of
from tests.world import PASSWORD

PEOPLE = "/api/v1/people/"


def bearing(secret):
    return APIClient(headers={"Authorization": f"Bearer {secret}"})


def test_a_token_is_shown_once_and_works_until_it_is_revoked(world, client_of):
    client = client_of(world.ti)
    terms = {"name": "Crew booking", "days": 30, "read_only": "on", "password": PASSWORD}
    made = client.post("/tokens/add/", terms)
    secret, token = made.context["secret"], ApiToken.objects.get()
    assert secret in text_of(made)
    assert "no-store" in made["Cache-Control"]
    listed = text_of(client.get("/tokens/"))
    assert "Crew booking Reads only" in listed
    assert secret not in listed + str(token.snapshot())
    assert bearing(secret).get(PEOPLE).status_code == 200
    assert bearing(secret).post("/api/v1/duties/").json()["error"]["code"] == "read_only_token"
    client.post(f"/tokens/{token.pk}/revoke/")
    assert bearing(secret).get(PEOPLE).status_code == 401
    assert "No token is in use" in text_of(client.get("/tokens/"))
    assert "Revoked" in text_of(client.get("/tokens/?ended=on&q=crew"))


def test_a_token_ends_after_its_days(world, api_of):
    api = api_of(world.ti, days=2)
    for hours, status in [(47, 200), (49, 401)]:
        with time_machine.travel(timezone.now() + timedelta(hours=hours)):
            assert api.get(PEOPLE).status_code == status


def test_only_its_owner_or_an_administrator_sees_or_revokes_a_token(world, api_of, client_of):
    owner = api_of(world.sm)
    token = ApiToken.objects.get()
    url = f"/api/v1/tokens/{token.pk}/revoke/"
    assert client_of(world.ti).post(f"/tokens/{token.pk}/revoke/").status_code == 404
    assert api_of(world.ti).post(url).status_code == 404
    with pytest.raises(Forbidden):
        revoke_token(actor=world.ti, token=token)
    assert [each["id"] for each in owner.get("/api/v1/tokens/").json()["results"]] == [token.pk]
    assert world.sm.name in text_of(client_of(world.admin).get("/tokens/"))
    admin = api_of(world.admin)
    assert [admin.post(url).json()["status"] for _twice in range(2)] == ["revoked", "revoked"]
    assert Entry.objects.filter(action="token.revoked").count() == 1
    assert owner.get(PEOPLE).status_code == 401


def test_a_token_cannot_make_tokens(world, api_of, client_of):
    api, terms = api_of(world.admin), {"name": "Another", "days": 5}
    assert api.post("/api/v1/tokens/", terms).json()["error"]["code"] == "needs_sign_in"
    assert api.post("/tokens/add/", terms, format="multipart").status_code == 302
    assert ApiToken.objects.count() == 1
    made = client_of(world.ti).post("/api/v1/tokens/", terms).json()
    assert bearing(made["secret"]).get("/api/v1/tokens/").json()["results"] == [made["token"]]


def test_the_command_takes_the_same_terms(world, capsys):
    call_command("create_token", world.ti.employee_id, "--name=HR", "--days=7", "--read-only")
    secret = capsys.readouterr().out.splitlines()[-1]
    [token] = bearing(secret).get("/api/v1/tokens/").json()["results"]
    assert (token["name"], token["read_only"]) == ("HR", True)
    for wrong, said in [("--days=367", "1 to 366"), ("--name= ", "what the token is for")]:
        with pytest.raises(CommandError, match=said):
            call_command("create_token", world.ti.employee_id, wrong)


def test_the_list_offers_a_search_once_there_is_a_token(world, client_of, api_of):
    client, search = client_of(world.sm), "Also expired and revoked"
    assert search not in text_of(client.get("/tokens/"))
    api_of(world.sm)
    revoke_token(actor=world.sm, token=ApiToken.objects.get())
    assert search in text_of(client.get("/tokens/"))
