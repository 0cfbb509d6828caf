from competency.refreshers.figures import queries
from competency.refreshers.results.services import Entry, sign_results
from quizzes.attempts.models import Answer
from tests.competency.oversight.checklists.steps import clause
from tests.competency.refreshers.steps import add_course, nominate
from tests.quizzes.regrading.steps import Exam
from tests.world import signer


def test_the_principals_home_shows_today_unused_seats_and_pass_rates(world, client_of):
    held, people = add_course(world, starts=0, days=1, seats=4), [world.person() for _ in range(4)]
    nominate(world, held, *people)
    lines = [("passed", 80), ("passed", 70), ("failed", 20), ("absent", None)]
    entries = [Entry(person, *line) for person, line in zip(people, lines, strict=True)]
    sign_results(signer=signer(world.principal), course=held, entries=entries)
    running, full = add_course(world, starts=0, seats=1), add_course(world, starts=5, seats=1)
    nominate(world, running, world.sm)
    nominate(world, full, world.person())
    half_empty, far_off = add_course(world, starts=30), add_course(world, starts=31)

    home = client_of(world.principal).get("/")
    shown = [home.context[name] for name in ("todays_courses", "unused_seats", "next_courses")]
    assert shown == [[running], [half_empty], [full, far_off]]
    assert "2 of 3 passed" in home.text


def test_a_rules_rate_counts_only_exams_taken_on_a_course(world, api_of):
    exam, trainees = Exam(world, length=2), [world.person() for _ in range(3)]
    nominate(world, add_course(world, starts=0, seats=3), *trainees)
    for person, colours in zip(trainees, ("red red", "red green", "green green"), strict=True):
        exam.sit(person, colours)
    exam.sit(world.person(), "red red")
    asked = clause()
    Answer.objects.update(clause=asked)

    rates = api_of(world.principal).get("/api/v1/pass-rates/").json()
    assert rates["rules"] == [{"rule": asked.version.rule.reference, "percent": 50, "trainees": 3}]
    assert queries.by_rule([]) == []
    assert api_of(world.ti).get("/api/v1/pass-rates/").status_code == 403
