import pytest

from competency.oversight.assessments.services import void_assessment
from competency.oversight.plans.evidence import evidence_for
from tests.competency.oversight.checklists.steps import written
from tests.competency.oversight.plans.steps import close, observe, open_of, remedies, told
from tests.competency.steps import in_days
from tests.pages import text_of
from tests.refusals import refused
from tests.world import signer


@pytest.fixture
def checklist(world):
    """Two items, on two rules. The first is safety-critical."""
    return written(world)


def test_a_failed_critical_item_opens_three_actions_shown_on_the_assessment(world, checklist, client_of):
    ti, assessment = world.ti, observe(world.safety, world.sm, checklist, "not_met")
    assert [(each.title, each.owner, each.due_on) for each in open_of(world.sm)] == [
        ("Practice: GR 199", world.sm, in_days(7)),
        ("Counselling", None, in_days(7)),
        ("A second observation: Yard work", world.safety, in_days(14)),
    ]
    assert [told(each) for each in (world.sm, ti, world.safety)] == [1, 1, 0]
    assert "Practice: GR 199" in text_of(client_of(ti).get(assessment.get_absolute_url()))
    plan = client_of(ti).get(open_of(world.sm)[0].get_absolute_url())
    assert f"?checklist={checklist.checklist_id}" in plan.text


def test_a_lesser_failure_needs_no_counselling_and_a_pass_nothing(world, checklist):
    observe(world.ti, world.sm, checklist, "met", "not_met")
    observe(world.ti, world.mts, checklist, "met", "not_seen")
    assert (remedies(world.sm), remedies(world.mts)) == (["practice", "observation"], [])


def test_a_second_observation_is_enough_only_when_the_failed_item_is_met(world, checklist):
    observe(world.ti, world.sm, checklist, "met", "not_met")
    actions = open_of(world.sm)
    for finding in ("not_met", "not_seen", "met"):
        again = observe(world.ti, world.sm, checklist, "met", finding)
        assert open_of(world.sm) == actions
        assert evidence_for(actions)[actions[1].pk].is_enough == (finding == "met")
    assert close(world.ti, actions[1], remark="")[0].assessment == again


def test_voiding_ends_the_plan_unless_a_later_failure_stands(world, checklist):
    first, second = (observe(world.ti, world.sm, checklist, "met", "not_met") for _twice in range(2))
    void_assessment(signer=signer(world.ti), assessment=first, reason="Wrong day")
    assert [each.observation.assessment for each in open_of(world.sm)] == [second, second]
    void_assessment(signer=signer(world.ti), assessment=second, reason="Wrong person")
    assert (open_of(world.sm), told(world.sm)) == ([], 0)


def test_an_instructor_follows_up_their_own_actions_and_no_others(world, checklist, client_of):
    observe(world.instructor, world.sm, checklist, "met", "not_met")
    own = open_of(world.sm)
    observe(world.ti, world.sm, checklist, "not_met")
    page = client_of(world.instructor).get(own[0].get_absolute_url())
    assert [line.action for line in page.context["lines"]] == own
    with refused("no_authority"):
        close(world.instructor, *open_of(world.sm))
    close(world.instructor, *own)
