from datetime import timedelta

import pytest
import time_machine
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from core.audit.models import Entry
from core.dates import DAY, show_day, today
from quizzes.attempts import tasks
from quizzes.attempts.exams.services import start
from quizzes.attempts.models import Attempt
from quizzes.attempts.printed_papers import notation
from quizzes.attempts.printed_papers.services import cancel, enter_answers, print_papers
from quizzes.attempts.results import evidence
from tests.pages import text_of
from tests.quizzes.printed_papers.steps import print_for, typed_rightly
from tests.quizzes.steps import start_exam
from tests.refusals import code_of


def question(kind, matches=0):
    return {"type": kind, "options": [{}] * 3, "matches": [{}] * matches}


@pytest.mark.parametrize(
    ("asked", "typed", "response"),
    [
        (question("single"), "b", [1]),
        (question("true_false"), "-", None),
        (question("multiple"), "c, a", [0, 2]),
        (question("matching", 4), "4-१", [3, None, 0]),
        (question("matching", 12), "12 1 2", [11, 0, 1]),
        (question("ordering"), "3 1 2", [2, 0, 1]),
        (question("numeric"), "१५", "१५"),
        (question("short"), "", None),
    ],
)
def test_pen_marks_are_read(asked, typed, response):
    assert notation.read(asked, typed) == response


@pytest.mark.parametrize(
    ("kind", "typed"), [("single", "ab"), ("multiple", "d"), ("ordering", "12"), ("ordering", "124")]
)
def test_marks_that_the_paper_cannot_hold_are_refused(kind, typed):
    assert code_of(notation.read, question=question(kind), typed=typed)


def test_nobody_prints_their_own_or_a_strangers_or_a_second_paper(world, exam):
    print_for(world, exam, world.sm)
    people = (world.ti, world.other.sm, world.sm)
    codes = [code_of(print_papers, actor=world.ti, quiz=exam, people=[world.mts, each]) for each in people]
    assert codes == ["own_sitting", "outside_scope", "already_printed"]


def test_an_unused_paper_has_no_clock_uses_no_try_and_blocks_nothing(world, exam, practice):
    exam.tries = 1
    exam.save()
    paper = print_for(world, exam, world.sm)
    assert code_of(start, actor=world.sm, quiz=exam, code=paper.sitting.code) == "wrong_code"
    with time_machine.travel(timezone.now() + timedelta(days=9)):
        assert tasks.mark_abandoned() == 0
        assert start(actor=world.sm, quiz=practice)
        assert start_exam(world, world.sm, exam)
    cancel(actor=world.ti, paper=paper, reason="Sat online")
    assert "explanation" not in Entry.objects.get(action="exam.paper_cancelled").data
    assert (
        code_of(enter_answers, actor=world.ti, paper=paper, sat_on=today(), responses={}) == "paper_cancelled"
    )


def test_answers_are_reviewed_then_marked_as_of_the_day_sat(world, exam, client_of):
    paper, sat_on = print_for(world, exam, world.sm), today() + DAY
    url = reverse("attempts:enter_paper", args=[paper.pk])
    typed = typed_rightly(paper) | {"q1": "", "sat_on": show_day(sat_on)}
    with time_machine.travel(timezone.now() + timedelta(days=3)):
        client = client_of(world.ti)
        refused = client.post(url, typed | {"sat_on": show_day(today() + DAY)})
        assert "up to today" in text_of(refused)
        assert refused.context["form"]["q2"].value() == typed["q2"]
        assert "Not answered" in text_of(client.post(url, typed))
        assert not Attempt.objects.exists()
        client.post(url, typed | {"step": "mark"})
        assert client.post(url, typed | {"step": "mark"}).status_code == 409
        attempt = Attempt.objects.get()
        evidence.check(attempt, world.sm)
        for page in (attempt.sitting, world.sm):
            assert "entered by the examiner" in text_of(client.get(page.get_absolute_url())).lower()
    assert (attempt.day, attempt.percent) == (sat_on, 90)
    assert "entered by the examiner" in evidence.describe(attempt)
    call_command("verify_audit")


def test_only_its_examiner_reaches_a_paper_or_its_key(world, exam, client_of):
    paper = print_for(world, exam, world.sm)
    urls = [reverse(f"attempts:printed_{name}", args=[paper.sitting_id]) for name in ("papers", "keys")]
    urls += [reverse(f"attempts:{name}_paper", args=[paper.pk]) for name in ("enter", "cancel")]
    for person, status in ((world.ti, 200), (world.snt, 404), (world.sm, 403)):
        assert {client_of(person).get(url).status_code for url in urls} == {status}


def test_the_api_prints_and_enters(world, exam, api_of):
    api = api_of(world.ti)
    made = api.post(
        "/api/v1/printed-papers/", {"quiz": exam.pk, "employee_ids": [world.sm.employee_id]}, format="json"
    )
    url = f"/api/v1/printed-papers/{made.json()['papers'][0]['id']}/"
    entry = {"sat_on": today(), "answers": api.get(f"{url}key/").json()["results"][:6]}
    assert api.post(f"{url}answers/", entry, format="json").json()["result"]["percent"] == 60
    assert api.post(f"{url}cancel/", {"reason": "Spoilt"}).json()["error"]["code"] == "already_entered"
