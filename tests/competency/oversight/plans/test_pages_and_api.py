from django.db import connection
from django.test.utils import CaptureQueriesContext

from core.dates import show_day
from quizzes.rulebook.models import Rule
from tests.competency.oversight.plans.steps import open_of, plan
from tests.competency.steps import in_days
from tests.pages import review_and_sign, text_of
from tests.quizzes.practice.steps import play
from tests.quizzes.shipped_rows import load_shipped
from tests.world import PASSWORD


def page_of(person):
    return f"/registers/actions/people/{person.pk}/"


def test_practice_counts_from_the_opening_and_on_that_rule_alone(world, client_of):
    load_shipped()
    rule, ti = Rule.objects.get(reference="GR 199"), client_of(world.ti)
    play(world.sm)
    action = plan(world, remedy="practice", rule=rule)
    own = client_of(world.sm).get(page_of(world.sm))
    assert f"/practice/rules/{rule.pk}/" in own.text
    assert "Not practised yet" in text_of(own)
    assert "/close/" not in own.text
    count = len(play(world.sm, rule=rule, right=False))
    assert f"{count} questions practised" in text_of(ti.get(page_of(world.sm)))
    assert ti.get(page_of(world.sm) + "close/").context["form"].initial == {"actions": [action.pk]}
    assert review_and_sign(ti, page_of(world.sm) + "close/", {"actions": [action.pk]}).status_code == 302
    assert "Earlier actions" in text_of(ti.get(page_of(world.sm)))


def test_an_officer_adds_changes_and_voids(world, client_of):
    ti, add = client_of(world.ti), page_of(world.sm) + "add/"
    entered = {"remedy": "other", "note": "Walk the yard"}
    assert "Is the year right?" in text_of(ti.post(add, entered | {"due_on": show_day(in_days(370))}))
    ti.post(add, entered | {"due_on": show_day(in_days(5))})
    [action] = open_of(world.sm)
    address = f"/registers/actions/{action.pk}/"
    guards = dict(ti.get(address + "change/").context["guards"])
    ti.post(address + "change/", guards | {"due_on": show_day(in_days(9)), "owner": world.keeper.pk})
    assert [(each.due_on, each.owner) for each in open_of(world.sm)] == [(in_days(9), world.keeper)]
    assert "Walk the yard" in text_of(client_of(world.keeper).get("/registers/actions/?show=mine"))
    review_and_sign(ti, address + "void/", {"reason": "Wrong person"})
    assert "Wrong person" in text_of(ti.get(page_of(world.sm)))
    assert "Walk the yard" not in text_of(ti.get("/registers/actions/"))
    assert "Walk the yard" in text_of(ti.get("/registers/actions/?show=all"))


def test_a_plan_is_hidden_from_colleagues_and_other_sections(world, client_of):
    plan(world)
    for stranger in (world.mts, world.other.ti, world.instructor):
        assert client_of(stranger).get(page_of(world.sm)).status_code == 404


def test_the_pages_cost_the_same_for_more_actions(world, client_of):
    ti = client_of(world.ti)

    def cost(note):
        plan(world, remedy="other", note=note)
        with CaptureQueriesContext(connection) as asked:
            for address in ("/registers/actions/", page_of(world.sm)):
                assert note in ti.get(address).text
        return len(asked)

    cost("first")
    assert cost("second") == cost("third")


def test_the_api_keeps_a_plan(world, api_of):
    api, root = api_of(world.ti), "/api/v1/plan-actions/"
    made = api.post(root, {"person": world.sm.pk, "remedy": "counselling", "due_on": in_days(3)}).json()
    assert (made["owner"], made["progress"]) == (world.ti.employee_id, "to_do")
    one = f"{root}{made['id']}/"
    changed = api.post(one + "change/", {"owner": world.safety.employee_id}).json()
    assert (changed["owner"], changed["due_on"]) == (world.safety.employee_id, made["due_on"])
    assert api.get(one + "evidence/").json() == {
        "words": "Not counselled yet",
        "is_enough": False,
        "assessment": None,
    }
    closed = api.post(root + "close/", {"actions": [made["id"]], "remark": "By phone", "password": PASSWORD})
    assert [each["progress"] for each in closed.json()["results"]] == ["done"]
    assert api.post(one + "void/", {"reason": "Not so", "password": PASSWORD}).json()["progress"] == "voided"
    assert [api.get(f"{root}?{name}=true").json()["count"] for name in ("open", "overdue")] == [1, 0]
