from functools import partial

import pytest
from django.core.management import call_command

from competency.certificates.models import Extension
from competency.extensions.models import Case
from tests.competency.extensions.steps import afresh, case_at, open_case, take
from tests.competency.steps import certify, in_days
from tests.races import outcomes_at_once

pytestmark = pytest.mark.django_db(transaction=True)


def test_both_examiners_signing_at_once_reach_the_countersigner(world):
    case = open_case(world)
    assert outcomes_at_once(*(partial(take, each, "endorse", case) for each in (world.ti, world.snt))) == [
        "done",
        "done",
    ]
    assert afresh(case).state == "countersigning"


@pytest.mark.parametrize("rival", ["grant", "refuse"])
def test_of_two_countersigners_one_decides(world, rival):
    case, deputy = case_at(world, "countersigning"), world.officer("safety", world.unit)
    acts = partial(take, world.safety, "grant", case), partial(take, deputy, rival, case)
    assert outcomes_at_once(*acts) == ["case_ended", "done"]
    assert Extension.objects.count() == (afresh(case).state == "granted")
    call_command("verify_audit")


def test_a_form_sent_twice_opens_one_case(world):
    assert world.ti
    opening = partial(open_case, world, certificate=certify(world, world.sm, last_day=in_days(5)))
    assert outcomes_at_once(opening, opening) == ["case_open", "done"]
    assert Case.objects.count() == 1
