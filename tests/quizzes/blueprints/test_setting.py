import pytest
from django.utils import timezone

from core.audit.models import Entry
from core.audit.verification import faults
from core.errors import Forbidden, Refusal
from quizzes.attempts.blueprints.services import assign, copy, edit, withdraw
from quizzes.attempts.blueprints.terms import Part
from quizzes.attempts.exams.services import finish
from quizzes.attempts.models import Attempt, Quiz
from quizzes.attempts.sittings.services import open_sitting
from quizzes.rulebook.models import Rule
from tests.pages import text_of
from tests.quizzes.blueprints.steps import set_exam
from tests.quizzes.steps import sit_exam, start_exam

pytestmark = pytest.mark.usefixtures("exam")
NEW = "/quizzes/blueprints/new/"
FORM = {"title": "Ballast", "mode": "exam", "minutes": 15, "pass_mark": 70, "review": "never", "rule-0": ""}


def test_a_tis_quiz_is_theirs_to_edit_and_reaches_only_their_staff(world, exam):
    quiz = set_exam(world.ti)
    assert quiz in Quiz.objects.set_for(world.sm)
    assert quiz in Quiz.objects.visible_to(world.snt)
    for outsider in (world.mts, world.other.sm, world.other.ti):
        assert quiz not in Quiz.objects.visible_to(outsider)
    for actor, target in ((world.other.ti, quiz), (world.ti, exam), (world.snt, quiz), (world.sm, quiz)):
        with pytest.raises(Forbidden):
            edit(actor=actor, quiz=target, pass_mark=1)
    assert edit(actor=world.principal, quiz=quiz, pass_mark=80).local
    assert copy(actor=world.ti, quiz=exam).local


def test_changes_are_ledgered_and_leave_a_started_paper_alone(world):
    quiz = set_exam(world.instructor)
    attempt = start_exam(world, world.sm, quiz)
    edit(actor=world.instructor, quiz=quiz, pass_mark=90, minutes=1, parts=[Part(questions=2)])
    with pytest.raises(Refusal, match="no longer be changed"):
        edit(actor=world.instructor, quiz=quiz, review="never")
    quiz = withdraw(actor=world.instructor, quiz=quiz)
    after = Attempt.objects.get()
    assert (after.pass_mark, after.deadline, len(after.paper)) == (60, attempt.deadline, 5)
    assert finish(actor=world.sm, attempt=after).result.out_of == 5
    with pytest.raises(Refusal, match="withdrawn"):
        open_sitting(actor=world.snt, quiz=quiz)
    assert quiz not in Quiz.objects.set_for(world.sm)
    entered = Entry.objects.filter(subject="attempts.blueprintact").order_by("number")
    assert [entry.action for entry in entered] == ["exam.set", "exam.changed", "exam.withdrawn"]
    assert list(faults()) == []


@pytest.mark.parametrize(
    ("wrong", "says"),
    [
        ({"minutes": ""}, "needs a time limit"),
        ({"pass_mark": 0}, "from 1 to 100"),
        ({"questions-0": ""}, "at least one question"),
        ({"questions-0": 101}, "This one has 101"),
        ({"rule-1": "", "questions-1": 2}, "named twice"),
        ({"opens_at": "02.01.2030", "closes_at": "01.01.2030"}, "close after it opens"),
        ({"opens_at_clock": "10:00"}, "the day as well"),
    ],
)
def test_an_unsound_blueprint_is_refused_with_its_input_kept(world, client_of, wrong, says):
    page = client_of(world.ti).post(NEW, FORM | {"questions-0": 5} | wrong)
    assert says in str(page.context["form"].errors)
    assert b'value="Ballast"' in page.content


def test_the_form_adds_rows_and_reads_indian_time(world, client_of):
    client, rule = client_of(world.ti), Rule.objects.get(reference="GR 199")
    more = client.post(NEW, {"rule-0": "", "more": ""}).context["form"]
    assert (len(more.rows()), more.errors) == (4, {})
    client.post(NEW, FORM | {"rule-0": rule.pk, "scenarios-0": 2, "closes_at": "01.02.2030"})
    quiz = Quiz.objects.get(title="Ballast")
    assert quiz.closes_at.isoformat() == "2030-02-01T18:29:00+00:00"
    assert list(quiz.parts.values_list("rule", "questions", "scenarios")) == [(rule.pk, 0, 2)]
    assert b'value="23:59"' in client.get(f"{quiz.blueprint_url}edit/").content


def test_the_api_sets_changes_copies_assigns_and_withdraws(world, api_of):
    api, url = api_of(world.ti), "/api/v1/quizzes/"
    body = {"title": "T", "mode": "exam", "minutes": 5, "parts": [{"rule": "GR 199", "questions": 50}]}
    assert api_of(world.sm).post(url, body).status_code == 403
    one = f"{url}{api.post(url, body | {'cadre': 'sm'}).json()['id']}/"
    assert api.get(f"{one}shortfalls/").json()["results"][0]["available"] == 22
    assert api.patch(one, {"parts": [{"questions": 3}]}).json()["questions"] == 3
    assert api.post(f"{one}copy/", {"title": "U"}).json()["minutes"] == 5
    assert api.post(f"{one}assign/", {"employee_ids": [world.sm.employee_id]}).json() == {"told": 1}
    assert api.get(f"{one}assignees/").json()["results"][0]["sat"] is False
    [call] = api.get("/api/v1/quiz-assignments/").json()["results"]
    assert api.delete(f"/api/v1/quiz-assignments/{call['id']}/").status_code == 204
    assert api.post(f"{one}withdraw/").json()["withdrawn_at"]


def test_a_signer_sees_an_exams_length_and_pass_mark(world, client_of):
    sit_exam(world, world.sm)
    page = text_of(client_of(world.safety).get(world.sm.get_absolute_url()))
    assert "Questions: 10" in page
    assert "Pass mark 60%" in page


@pytest.mark.parametrize(("mode", "review"), [("exam", "after_sitting"), ("practice", "on_finishing")])
def test_a_new_exam_holds_its_answers_until_the_sitting_is_over(world, client_of, mode, review):
    client = client_of(world.ti)
    offered = client.get(NEW).context["form"]["review"].value()
    client.post(NEW, FORM | {"questions-0": 5, "mode": mode, "review": offered})
    assert Quiz.objects.get(title="Ballast").review == review


def test_the_examiner_is_told_when_nobody_can_sit(world, client_of):
    quiz, client = set_exam(world.ti, assigned_only=True), client_of(world.ti)
    pages = (quiz.blueprint_url, open_sitting(actor=world.ti, quiz=quiz).get_absolute_url())
    assert all("Nobody can take this" in text_of(client.get(page)) for page in pages)
    assign(actor=world.ti, quiz=quiz, people=[world.sm])
    assert not any("Nobody can take this" in text_of(client.get(page)) for page in pages)


def test_a_withdrawn_or_closed_exam_is_not_offered_for_printing(world, client_of):
    usable = set_exam(world.ti, title="Ballast 1")
    withdraw(actor=world.ti, quiz=set_exam(world.ti, title="Ballast 2"))
    set_exam(world.ti, title="Ballast 3", closes_at=timezone.now())
    assert list(client_of(world.ti).get("/quizzes/print/?q=ballast").context["page"]) == [usable]
