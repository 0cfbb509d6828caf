from quizzes.attempts.answers.services import save_answer
from quizzes.attempts.exams.services import finish
from quizzes.attempts.models import Quiz
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.services import Draft, add_questions, approve
from tests.forms import form_of
from tests.pages import text_of
from tests.quizzes.regrading.steps import scores
from tests.quizzes.steps import start_exam


def exam_of(world, content):
    [version] = add_questions(actor=world.instructor, drafts=[Draft(content)])
    approve(actor=world.principal, versions=[version])
    quiz = Quiz.objects.create(title="Signals", mode="exam", minutes=30)
    quiz.parts.create(questions=1)
    return version, quiz


def sit(world, quiz, response):
    attempt = start_exam(world, person := world.person(), quiz)
    save_answer(actor=person, attempt=attempt, position=1, response=response, sequence=1)
    return finish(actor=person, attempt=attempt)


def test_an_unmatched_short_answer_is_listed_and_accepted_for_everyone(world, client_of, api_of):
    version, quiz = exam_of(world, Content("short", Words("Stop?"), key=Key(accepted=(Words("red"),))))
    attempts = [sit(world, quiz, text) for text in ("Danger", "danger.", "blue", "RED")]
    client, url = client_of(world.instructor), f"/quizzes/regrade/{version.pk}/"
    assert "Danger (2), blue (1)" in text_of(client.get("/quizzes/regrade/short-answers/"))
    preview = client.post(url, form_of(client.get(url)) | {"accept": "Danger", "reason": "Same thing"})
    client.post(url, form_of(preview) | {"previewed": preview.context["preview"].digest})
    assert [scores(attempt)[-1][0] for attempt in attempts] == [1, 1, 0, 1]
    listed = api_of(world.instructor).get("/api/v1/regrades/short-answers/").json()["results"]
    assert listed == [{"version": version.pk, "given": [{"text": "blue", "times": 1}]}]


def test_letters_show_on_the_paper_and_through_the_api(world, client_of, api_of):
    options = tuple(map(Words, ("Red", "Flag", "Both A and B")))
    attempt = start_exam(
        world, world.sm, exam_of(world, Content("single", Words("Stop?"), options, Key(right=(2,))))[1]
    )
    assert "<b>C</b>" in client_of(world.sm).get(attempt.get_absolute_url()).text
    assert '"letter":"C"' in api_of(world.sm).get(f"/api/v1/attempts/{attempt.pk}/paper/").text
