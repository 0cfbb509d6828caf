"""Every role against every stage of both routes. What is allowed is spelled out, apart from the table."""

import pytest
from django.db import transaction

from competency.extensions.inbox import waiting_for
from competency.extensions.models import Case
from core.errors import Forbidden, Refusal
from tests.competency.extensions.steps import case_at, open_case, take
from tests.competency.steps import certify, in_days

ACTIONS = ("endorse", "fail", "grant", "refuse", "send_back", "withdraw")
OFFICERS = ("ti", "snt", "safety", "area", "keeper", "auditor")
WITHDRAW = {("ti", "withdraw"): "withdrawn"}


def examines(role, then):
    return {(role, "endorse"): then, (role, "fail"): "failed"}


def decides(role):
    return {(role, "grant"): "granted", (role, "refuse"): "refused", (role, "send_back"): "examining"}


ALLOWED = {
    ("sm", "examining"): examines("ti", "examining") | examines("snt", "examining") | WITHDRAW,
    ("sm", "sent_back"): examines("ti", "examining") | examines("snt", "examining") | WITHDRAW,
    ("sm", "ti_endorsed"): examines("snt", "countersigning") | WITHDRAW,
    ("sm", "snt_endorsed"): examines("ti", "countersigning") | WITHDRAW,
    ("sm", "countersigning"): decides("safety") | WITHDRAW,
    ("mts", "examining"): examines("ti", "countersigning") | WITHDRAW,
    ("mts", "sent_back"): examines("ti", "countersigning") | WITHDRAW,
    ("mts", "countersigning"): decides("area") | WITHDRAW,
} | {
    (cadre, stage): {}
    for cadre in ("sm", "mts")
    for stage in ("granted", "refused", "failed", "withdrawn", "closed")
}


def everyone(world, holder):
    people = {role: getattr(world, role) for role in (*OFFICERS, "principal", "instructor", "admin")}
    people |= {f"other {role}": getattr(world.other, role) for role in OFFICERS}
    return people | {"holder": holder, "colleague": world.person("SM")}


def outcome(person, action, case):
    with transaction.atomic():
        try:
            return take(person, action, case).state
        except Refusal:
            return None
        finally:
            transaction.set_rollback(True)


@pytest.mark.slow
@pytest.mark.parametrize(("cadre", "stage"), ALLOWED)
def test_each_role_can_do_its_own_part_and_nothing_else(world, cadre, stage):
    case = case_at(world, stage, getattr(world, cadre))
    people = everyone(world, case.person)
    tried = {
        (name, action): outcome(person, action, case) for name, person in people.items() for action in ACTIONS
    }
    assert {move: state for move, state in tried.items() if state} == ALLOWED[cadre, stage]
    signers = {name for name, action in ALLOWED[cadre, stage] if action != "withdraw"}
    assert {name for name, person in people.items() if waiting_for(person)} == signers


@pytest.mark.slow
@pytest.mark.parametrize(("cadre", "stage"), ALLOWED)
def test_the_page_offers_exactly_what_is_allowed(world, client_of, cadre, stage):
    case = case_at(world, stage, getattr(world, cadre))
    for name in ("ti", "snt", "safety", "area", "auditor", cadre):
        page = client_of(getattr(world, name)).get(case.get_absolute_url()).content.decode()
        offered = {action for action in ACTIONS if f'value="{action}"' in page or f"/{action}/" in page}
        assert offered == {action for who, action in ALLOWED[cadre, stage] if who == name}


@pytest.mark.slow
def test_a_case_is_seen_by_its_holder_and_the_officers_over_them(world, client_of, api_of):
    case = open_case(world)
    readers = {*OFFICERS, "principal", "admin", "holder"}
    for name, person in everyone(world, case.person).items():
        status = 200 if name in readers else 404
        assert Case.objects.visible_to(person).exists() == (name in readers), name
        assert client_of(person).get(case.get_absolute_url()).status_code == status, name
        assert api_of(person).get(f"/api/v1/extension-cases/{case.pk}/").status_code == status, name


@pytest.mark.slow
def test_only_the_sections_own_ti_opens_a_case(world, api_of):
    certificate = certify(world, world.sm, last_day=in_days(30))
    body = {"certificate": certificate.pk, "circumstances": "No seat"}
    for name, person in everyone(world, world.sm).items():
        if name != "ti":
            assert api_of(person).post("/api/v1/extension-cases/", body).status_code in (400, 403), name
    assert not Case.objects.exists()


def test_examiners_of_the_next_section_in_the_same_unit_have_no_part(world):
    south = world.add_place("section", "Jaipur South", world.unit)
    case = open_case(world)
    for role in ("ti", "snt"):
        with pytest.raises(Forbidden):
            take(world.officer(role, south), "endorse", case)
