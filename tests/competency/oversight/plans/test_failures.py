from django.db import connection
from django.test.utils import CaptureQueriesContext

from competency.oversight.models import Action
from competency.oversight.plans import queries, rules
from competency.oversight.plans.rules import Fault
from competency.refreshers.results.services import Entry, correct_result
from quizzes.attempts.exams.services import finish, start
from quizzes.attempts.models import Quiz
from tests.competency.oversight.plans.steps import open_of, remedies, told
from tests.competency.refreshers.steps import sat_course
from tests.competency.steps import in_days
from tests.quizzes.regrading.steps import Exam
from tests.quizzes.steps import ready_exam, sit_exam
from tests.world import signer


def test_the_weakest_rules_are_few_and_the_critical_come_first():
    faults = [Fault(rule, rule == 5) for rule in (1, 2, 2, 3, 3, 3, 4, 5, None)]
    assert rules.weakest_rules(faults) == [5, 3, 2]


def test_a_failed_exam_opens_practice_on_its_weakest_rules_and_tells_once(world):
    exam = sit_exam(world, world.sm, passing=False)
    practice = [each for each in open_of(world.sm) if each.remedy == "practice"]
    wrong = set(exam.answers.filter(mark=0).values_list("clause__version__rule", flat=True))
    assert 0 < len(practice) <= rules.MOST_RULES
    assert {each.rule_id for each in practice} <= wrong
    assert {(each.owner, each.due_on) for each in practice} == {(world.sm, in_days(7))}
    assert told(world.sm) == 1


def test_failed_practice_opens_nothing(world):
    ready_exam(world)
    paper = start(actor=world.sm, quiz=Quiz.objects.filter(mode="practice").order_by("pk").first())
    assert not finish(actor=world.sm, attempt=paper).passed
    assert not Action.objects.exists()


def test_a_pass_asks_nothing_about_plans(world):
    paper = Exam(world).answer(world.sm, "red red red")
    with CaptureQueriesContext(connection) as asked:
        finish(actor=world.sm, attempt=paper)
    assert not [each for each in asked if "oversight" in each["sql"]]


def test_a_critical_mistake_asks_the_ti_to_counsel(world):
    Exam(world, critical=True).sit(world.sm, "green red red")
    assert [each.remedy for each in queries.to_do_for(world.ti)] == ["counselling"]
    assert told(world.ti) == 1


def test_a_regrade_ends_the_plan_of_a_new_pass_and_opens_that_of_a_new_failure(world):
    exam = Exam(world)
    exam.sit(world.sm, "green red white")
    exam.sit(world.mts, "red red white")
    assert (remedies(world.sm), remedies(world.mts)) == (["practice"], [])
    exam.regrade()
    assert (remedies(world.sm), remedies(world.mts)) == ([], ["practice"])
    assert (told(world.sm), told(world.mts)) == (0, 1)


def test_a_second_failure_adds_no_twin_and_takes_over_when_the_first_is_undone(world):
    first = Exam(world)
    first.sit(world.sm, "green red white")
    booking = sat_course(world, world.sm, "failed", 30)
    assert remedies(world.sm) == ["practice", "counselling"]
    first.regrade()
    assert [(each.remedy, each.booking) for each in open_of(world.sm)] == [
        ("counselling", booking),
        ("practice", booking),
    ]


def test_correcting_a_failed_refresher_ends_its_actions_and_notices(world):
    ti, booking = world.ti, sat_course(world, world.sm, "failed", 30)
    assert (told(world.sm), told(ti)) == (1, 1)
    entry = Entry(world.sm, "passed", 80)
    correct_result(signer=signer(world.principal), booking=booking, entry=entry, reason="Wrong line")
    assert (remedies(world.sm), told(world.sm), told(ti)) == ([], 0, 0)
    assert {each.progress for each in Action.objects.for_listing()} == {"ended"}
