import pytest

from competency.extensions.models import Case
from competency.oversight.checklists import shipped
from dfcc_training.demo import cases
from tests.competency.steps import certify, in_days
from tests.quizzes.steps import sit_exam
from tests.world import SERVER


@pytest.mark.slow
def test_the_demo_leaves_a_case_at_each_step_of_both_routes(world):
    sms, mts = [world.person("SM") for _ in range(7)], [world.person("MTS") for _ in range(3)]
    for number, person in enumerate(sms + mts):
        certify(world, person, last_day=in_days(10 * number))
    officers = {role: getattr(world, role) for role in ("ti", "snt", "safety", "area")}

    def sit(person, share_right):
        return sit_exam(world, person, passing=share_right > 0.5)

    shipped.load(SERVER)
    cases.prepare(**officers, sms=sms, mts=mts, sit=sit)
    assert [(case.state, case.round, *case.position.awaited) for case in Case.objects.order_by("id")] == [
        ("examining", 1, "ti", "snt"),
        ("examining", 1, "snt"),
        ("examining", 1, "ti"),
        ("countersigning", 1, "safety"),
        ("granted", 1),
        ("failed", 1),
        ("examining", 2, "ti", "snt"),
        ("examining", 1, "ti"),
        ("countersigning", 1, "area"),
        ("granted", 1),
    ]
