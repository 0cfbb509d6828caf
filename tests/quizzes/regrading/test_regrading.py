import pytest

from core.audit.verification import faults
from core.dates import today
from core.errors import Forbidden, Refusal
from core.notices.models import Notice
from quizzes.attempts.exams.services import finish
from quizzes.attempts.models import Regrade
from quizzes.attempts.regrading.preview import Correction, preview
from quizzes.attempts.regrading.services import regrade
from quizzes.bank.models import QuestionVersion
from quizzes.scenarios import registry
from tests.pages import text_of
from tests.quizzes.regrading.steps import Exam, scores
from tests.quizzes.steps import sit_exam


def test_a_corrected_key_moves_passes_both_ways_and_keeps_both_scores(world):
    exam = Exam(world)
    falls, rises = exam.sit(world.sm, "red red white"), exam.sit(world.mts, "green red white")
    same, running = exam.sit(world.person(), "white red red"), exam.answer(world.person(), "green red red")
    seen = preview(actor=world.instructor, correction=exam.first_is_green)
    assert [change.attempt for change in seen.changes] == [falls, rises]
    assert scores(falls) == [(2, 3, True)]
    corrected = exam.regrade().corrected
    assert scores(falls) == [(2, 3, True), (1, 3, False)]
    assert scores(rises) == [(1, 3, False), (2, 3, True)]
    assert scores(same) == [(2, 3, True)] * 2
    assert scores(finish(actor=running.person, attempt=running)) == [(3, 3, True)]
    told = Notice.objects.filter(code__startswith="exam.").values_list("recipient", "code")
    assert set(told) == {(world.sm.pk, "exam.now_failed"), (world.mts.pk, "exam.now_passed")}
    assert (corrected.number, corrected.content.key.right, corrected.author) == (2, (1,), world.instructor)
    assert corrected not in QuestionVersion.objects.drawable_on(today(), for_exam=True)
    assert list(faults()) == []
    with pytest.raises(Refusal, match="Nothing would change"):
        exam.regrade()


def test_a_voided_question_leaves_the_total_and_fails_nobody(world):
    exam = Exam(world, length=2, critical=True)
    attempt = exam.sit(world.sm, "white red")
    for version in exam.versions:
        exam.regrade(Correction(version))
    assert scores(attempt) == [(1, 2, False), (1, 1, True), (0, 0, False)]
    assert not QuestionVersion.objects.live_on(today()).exists()


def test_a_scenario_is_voided_and_retired(world, client_of):
    attempt = sit_exam(world, world.sm)
    attempt.answers.filter(position=1).update(version=None, scenario="wind")
    client, url = client_of(world.instructor), "/quizzes/regrade/scenarios/wind/"
    seen = client.post(url, {"reason": "Wrong limit"}).context["preview"]
    client.post(url, {"reason": "Wrong limit", "previewed": seen.digest})
    length = len(attempt.paper)
    assert scores(attempt) == [(length, length, True), (length - 1, length - 1, True)]
    assert registry.standing_of("wind", today()).status == "retired"


def test_only_what_was_previewed_is_regraded(world, client_of):
    exam, client = Exam(world), client_of(world.instructor)
    url, entered = f"/quizzes/regrade/{exam.versions[0].pk}/", {"right": 1, "reason": "Green"}
    digest = client.post(url, entered).context["preview"].digest
    assert "so nothing was regraded" in text_of(client.post(url, entered | {"right": 2, "previewed": digest}))
    exam.sit(world.sm, "red red white")
    page = client.post(url, entered | {"previewed": digest})
    assert page.context["preview"].falling == 1
    assert not Regrade.objects.exists()


def test_nobody_regrades_their_own_paper_into_a_pass(world):
    exam = Exam(world)
    attempt = exam.answer(world.instructor, "green red white")
    with pytest.raises(Forbidden, match="your own"):
        exam.regrade()
    finish(actor=world.instructor, attempt=attempt)
    given = {"correction": exam.first_is_green}
    given |= {"reason": "Green", "previewed": preview(actor=world.principal, **given).digest}
    for actor in (world.instructor, world.ti):
        with pytest.raises(Forbidden):
            regrade(actor=actor, **given)
    regrade(actor=world.principal, **given)
    assert scores(attempt)[-1] == (2, 3, True)


def test_the_api_previews_and_regrades(world, api_of):
    exam, api = Exam(world), api_of(world.instructor)
    attempt = exam.sit(world.sm, "red red white")
    body = {"version": exam.versions[0].pk, "key": {"right": [1]}}
    assert api_of(world.ti).post("/api/v1/regrades/preview/", body, format="json").status_code == 403
    for bad in ({}, body | {"void": True}, {"version": body["version"]}, {"scenario": "wind", "key": {}}):
        assert api.post("/api/v1/regrades/preview/", bad, format="json").status_code == 400
    seen = api.post("/api/v1/regrades/preview/", body, format="json").json()
    assert [(each["before"]["percent"], each["after"]["percent"]) for each in seen["changes"]] == [(66, 33)]
    body |= {"reason": "Green", "previewed": seen["digest"]}
    assert api.post("/api/v1/regrades/", body, format="json").status_code == 201
    url = f"/api/v1/attempts/{attempt.pk}/result/"
    report = api_of(world.sm).get(url).json()
    assert [(each["cause"], each["reason"]) for each in report["markings"]] == [
        ("first", ""),
        ("regrade", "Green"),
    ]
    assert report["by_rule"] == [{"rule": None, "score": 1, "out_of": 3}]
    assert "Green" not in api_of(world.keeper).get(url).content.decode()
    assert api_of(world.mts).get(url).status_code == 404
