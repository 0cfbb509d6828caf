"""A paper passes from an examiner who has gone to whoever holds the place now."""

import pytest
from django.urls import reverse

from core.dates import today
from core.notices.models import Notice
from core.staff.roles import Role
from core.staff.services.appointments import end_appointment
from core.staff.services.people import transfer
from quizzes.attempts import tasks
from quizzes.attempts.exams.services import start
from quizzes.attempts.models import Attempt
from quizzes.attempts.printed_papers.services import cancel, print_papers
from quizzes.attempts.sittings.services import add_time, open_sitting
from tests.pages import text_of
from tests.quizzes.printed_papers.steps import print_for, typed_rightly
from tests.quizzes.sittings.steps import run_out
from tests.quizzes.steps import answer_rightly, sit_exam, start_exam
from tests.refusals import code_of
from tests.world import SERVER, also_appoint


def succeed(world, officer):
    """Ends the officer's appointment, and gives it to someone new."""
    held = officer.appointments.get()
    end_appointment(actor=SERVER, appointment=held)
    officer.refresh_from_db()
    return world.officer(held.role, held.place)


def answered_late(world, exam, examiner):
    attempt = start(actor=world.sm, quiz=exam, code=open_sitting(actor=examiner, quiz=exam).code)
    run_out(attempt)
    answer_rightly(attempt, attempt.answers.all())
    tasks.mark_abandoned()
    return attempt


def told():
    tasks.tell_of_late_answers()
    return {notice.recipient for notice in Notice.objects.filter(code="exam.late_waiting")}


@pytest.mark.parametrize("role", ["ti", "instructor"])
def test_a_successor_is_told_of_late_answers_and_decides_them(world, exam, client_of, role):
    attempt = answered_late(world, exam, getattr(world, role))
    url = reverse("attempts:late_answers", args=[attempt.pk])
    assert client_of(world.snt).get(url).status_code == 404
    successor = succeed(world, getattr(world, role))
    assert told() == {successor}
    assert client_of(world.other.ti).get(url).status_code == 404
    client = client_of(successor)
    assert url in client.get(reverse("attempts:sittings")).content.decode()
    assert "Decide on this paper's late answers first" in text_of(client.get(attempt.get_absolute_url()))
    decision = {"accept": "yes", "reason": "Mast was down", "seen": client.get(url).context["seen"]}
    page = text_of(client.post(url, decision, follow=True))
    assert "100%" in page
    assert attempt.sitting.spaced_code not in page
    assert attempt.results.last().by == successor


def test_the_late_answers_of_someone_posted_away_go_to_their_new_ti(world, exam, api_of):
    attempt = answered_late(world, exam, world.ti)
    transfer(actor=SERVER, person=world.sm, place=world.other.station, first_day=today())
    api, url = api_of(world.other.ti), f"/api/v1/supervised-attempts/{attempt.pk}/late-answers/"
    assert told() == {world.other.ti}
    decision = {"accept": False, "reason": "Left the room", "seen": api.get(url).json()["seen"]}
    assert api.post(url, decision).json()["late_waiting"] is False


def test_a_successor_adds_time(world, exam):
    attempt = start_exam(world, world.sm, exam)
    assert add_time(actor=succeed(world, world.ti), attempt=attempt, minutes=5, reason="Power cut").pk


def test_a_successor_prints_enters_and_cancels_printed_papers(world, exam, client_of):
    sitting = print_papers(actor=world.ti, quiz=exam, people=[world.sm, world.mts])
    sat, unused = sitting.printed_papers.all()
    assert code_of(cancel, actor=world.snt, paper=unused, reason="x") == "not_your_sitting"
    successor = succeed(world, world.ti)
    client = client_of(successor)
    assert "Answers to enter" in text_of(client.get(reverse("attempts:sittings")))
    assert sat.serial in text_of(client.get(reverse("attempts:printed_keys", args=[sitting.pk])))
    url = reverse("attempts:enter_paper", args=[sat.pk])
    assert client_of(world.other.ti).get(url).status_code == 404
    entry = {"sat_on": today(), "step": "mark", **typed_rightly(sat)}
    assert "100%" in text_of(client.post(url, entry, follow=True))
    assert cancel(actor=successor, paper=unused, reason="On leave").cancelled_at


def test_a_candidate_never_takes_over_their_own_paper(world, exam, api_of):
    paper = print_for(world, exam, world.sm)
    end_appointment(actor=SERVER, appointment=world.ti.appointments.get())
    also_appoint(world.sm, Role.TI, world.section)
    assert api_of(world.sm).get(f"/api/v1/printed-papers/{paper.pk}/").status_code == 404


@pytest.mark.parametrize("moves", [True, False])
def test_a_former_ti_sees_nothing_of_the_old_section(world, exam, client_of, api_of, moves):
    attempt, paper = sit_exam(world, world.sm), print_for(world, exam, world.mts)
    succeed(world, world.ti)
    if moves:
        also_appoint(world.ti, Role.TI, world.other.section)
    client, api = client_of(world.ti), api_of(world.ti)
    assert not Attempt.objects.visible_to(world.ti)
    assert client.get(attempt.get_absolute_url()).status_code == 404
    keys = reverse("attempts:printed_keys", args=[paper.sitting_id])
    shown = [
        *(client.get(url) for url in (attempt.sitting.get_absolute_url(), paper.sitting.get_absolute_url())),
        *(client.get(url) for url in (keys, "/reports/exam-results/")),
        *(api.get(f"/api/v1/{route}/") for route in ("attempts", "supervised-attempts", "printed-papers")),
    ]
    assert {each.status_code for each in shown} <= ({200} if moves else {200, 403})
    for person in (world.sm, world.mts):
        assert [each for each in shown if person.employee_id in each.content.decode()] == []
