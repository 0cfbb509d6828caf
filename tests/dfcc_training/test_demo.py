import re
from html import unescape

import pytest
from django.core.management import CommandError, call_command
from django.test import Client

from competency.extensions.models import Case
from competency.roster.models import Duty
from core.audit.models import Verification
from core.staff.models import Person
from dfcc_training.demo.people import ACCOUNTS
from dfcc_training.portal.monthly_statement.models import SignedStatement
from tests.pages import text_of


@pytest.mark.slow
def test_the_demo_gives_every_role_working_pages_and_something_to_do(db):
    call_command("demo", "--no-serve", "--staff", "30")
    call_command("demo", "--no-serve")
    assert Verification.objects.get().fault_count == 0
    call_command("verify_audit")
    assert Person.objects.operating().count() == 30
    assert Duty.objects.filter(person__username="sm", state="blocked").exists()
    assert {"examining", "countersigning", "granted", "failed"} <= set(
        Case.objects.values_list("state", flat=True)
    )
    last_month, _before = SignedStatement.objects.get().kept()
    assert any("category_b" in line.counts_in for line in last_month)
    for account in ACCOUNTS:
        client = Client()
        home = client.post("/demo/sign-in/", {"account": account}, follow=True)
        assert "made up" in text_of(home)
        assert b'id="step-' not in home.content, account
        if account in ("ti", "snt", "safety", "area"):
            assert "Waiting for your signature" in text_of(client.get("/needs/")), account
        for link in set(re.findall(r'<a [^>]*href="(/[^"]*)"', home.content.decode())):
            assert client.get(unescape(link), follow=True).status_code == 200, (account, link)


def test_the_demo_refuses_a_database_with_real_records(world):
    real = world.sm
    with pytest.raises(CommandError, match="real records"):
        call_command("demo", "--no-serve")
    assert list(Person.objects.all()) == [real]


def test_one_click_sign_in_does_not_exist_outside_the_demo(world, client):
    world.person(username="sm")
    assert client.post("/demo/sign-in/", {"account": "sm"}).status_code == 404
    assert "Try a role" not in text_of(client.get("/sign-in/"))
