import pytest
from django.urls import reverse

from core.imports.importer import Source
from core.staff.roles import Role
from quizzes.attempts.exams.services import finish, start
from quizzes.attempts.printed_papers.services import cancel
from quizzes.bank import pictures
from quizzes.bank.importing import QUESTIONS
from quizzes.bank.models import QuestionVersion
from tests.quizzes.printed_papers.steps import print_for
from tests.quizzes.sittings.steps import run_out
from tests.quizzes.steps import sit_exam, start_exam
from tests.refusals import code_of
from tests.world import also_appoint


@pytest.mark.parametrize("state", ["running", "waiting for time", "printed"])
def test_an_instructor_sees_no_key_during_their_own_exam(world, exam, client_of, api_of, state):
    also_appoint(world.sm, Role.INSTRUCTOR, world.institute)
    also_appoint(world.sm, Role.SNT, world.section)
    others, version = sit_exam(world, world.mts), QuestionVersion.objects.first()
    pages = [
        *(reverse(f"bank:{name}") for name in ("questions", "review", "rules")),
        *(reverse(f"bank:{name}", args=[version.question_id]) for name in ("question", "edit")),
        *(reverse(name, args=[version.pk]) for name in ("attempts:regrade", "analysis:question")),
        reverse("bank_files:export", query={"ending": "gift"}),
        reverse("scenarios:index"),
    ]
    routes = ["questions", "question-exports/gift", "scenarios", "regrades", f"attempts/{others.pk}/review"]
    client, api = client_of(world.sm), api_of(world.sm)

    def statuses():
        replies = [*map(client.get, pages), *(api.get(f"/api/v1/{route}/") for route in routes)]
        return {reply.status_code for reply in replies}

    paper = print_for(world, exam, world.sm) if state == "printed" else start_exam(world, world.sm, exam)
    if state == "waiting for time":
        run_out(paper, minutes_ago=5)
    assert statuses() == {409}
    assert code_of(QUESTIONS.plan, Source(b"Red is danger.{T}", "one.gift"), world.sm) == "exam_running"
    if state == "printed":
        cancel(actor=world.ti, paper=paper, reason="On leave")
    else:
        finish(actor=world.sm, attempt=paper)
    assert statuses() == {200}


def with_picture(name, number):
    version = QuestionVersion.objects.first()
    version.pk, version.number, version.picture, version._state.adding = None, number, name, True
    version.save()
    return version


def test_during_their_exam_an_instructor_sees_only_the_pictures_of_their_own_papers(world, exam):
    also_appoint(world.sm, Role.INSTRUCTOR, world.institute)
    attempt, own, other = start_exam(world, world.sm, exam), f"{'a' * 64}.png", f"{'b' * 64}.png"
    dealt, _not_dealt = (with_picture(name, number) for number, name in enumerate((own, other), 2))
    attempt.answers.filter(position=1).update(version=dealt, scenario="")
    assert (pictures.may_see(world.sm, own), pictures.may_see(world.sm, other)) == (True, False)
    finish(actor=world.sm, attempt=attempt)
    assert pictures.may_see(world.sm, other)


@pytest.mark.parametrize("role", ["keeper", "ti", "safety", "principal", "admin"])
def test_no_officer_opens_a_persons_practice(world, practice, client_of, api_of, role):
    attempt = finish(actor=world.sm, attempt=start(actor=world.sm, quiz=practice))
    officer = getattr(world, role)
    assert client_of(officer).get(attempt.get_absolute_url()).status_code == 404
    assert api_of(officer).get("/api/v1/attempts/").json()["results"] == []
    assert api_of(officer).get(f"/api/v1/attempts/{attempt.pk}/result/").status_code == 404
    assert client_of(world.sm).get(attempt.get_absolute_url()).status_code == 200
