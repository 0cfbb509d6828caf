from datetime import date

import pytest
from django.utils import timezone

from core.dates import today
from core.errors import Forbidden, Refusal
from quizzes.attempts.models import Quiz
from quizzes.attempts.sittings.services import open_sitting
from quizzes.bank import shipped
from quizzes.bank.models import Approval, QuestionVersion
from quizzes.bank.services import approve
from quizzes.rulebook.models import Rule, RuleVersion, Slip
from tests.pages import text_of
from tests.world import SERVER


@pytest.fixture(autouse=True)
def _loaded(db):
    shipped.load(SERVER)


def next_version(author):
    old = QuestionVersion.objects.get(question__key="SR 93(1)/1 who-issues")
    new = QuestionVersion.holding(
        old.content, question=old.question, number=2, clause=old.clause, author=author
    )
    new.text = "Reworded"
    new.save()
    old.question.current = new
    old.question.save()
    return old, new


def add_slip(number, *, published=True, **version):
    rule = Rule.objects.get(reference="SR 93(1)/1")
    slip = Slip.objects.create(
        book=rule.book, number=number, published_at=timezone.now() if published else None
    )
    RuleVersion.objects.create(rule=rule, slip=slip, title="Later", **version)


def test_loading_again_keeps_a_local_edit(world):
    _, edited = next_version(world.instructor)
    assert shipped.load(SERVER) == 0
    assert edited in QuestionVersion.objects.live_on(today())


def test_loading_renews_a_shipped_question_that_differs():
    next_version(None)
    assert shipped.load(SERVER) == 1
    assert QuestionVersion.objects.live_on(today()).filter(number=3).count() == 1


def test_the_version_in_force_follows_from_dates(world, api_of):
    add_slip(20, change="substitute", in_force_from=date(2023, 1, 1))
    add_slip(21, change="substitute", not_before=date(2024, 1, 1))
    add_slip(22, change="delete", in_force_from=date(2025, 1, 1))
    add_slip(23, change="substitute", in_force_from=date(2021, 1, 1), published=False)
    api = api_of(world.sm)
    days = {"2020-07-16": [], "2020-07-17": [5], "2022-12-31": [5], "2023-01-01": [20], "2024-06-01": [21]}
    for day, slips in (days | {"2025-01-01": []}).items():
        rules = api.get("/api/v1/rules/", {"on": day}).json()["results"]
        assert [rule["slip"] for rule in rules if rule["reference"] == "SR 93(1)/1"] == slips
    questions = QuestionVersion.objects.filter(clause__version__rule__reference="SR 93(1)/1")
    assert questions.drawable_on(date(2022, 12, 31), for_exam=False).count() == 20
    assert not questions.drawable_on(date(2023, 1, 1), for_exam=False)


def test_an_exam_waits_for_approval(world, client_of):
    exam = Quiz.objects.get(key="competency-exam")
    with pytest.raises(Refusal, match="Too few"):
        open_sitting(actor=world.ti, quiz=exam)
    url = f"/questions/rules/{RuleVersion.objects.get(slip__number=5).pk}/"
    assert client_of(world.ti).get(url).status_code == 403
    client = client_of(world.principal)
    assert "20 to approve" in text_of(client.get("/questions/rules/"))
    client.post(url, {"versions": [row.version.pk for row in client.get(url).context["rows"]]})
    assert Approval.objects.count() == 20
    assert open_sitting(actor=world.ti, quiz=exam).is_open


def test_approval_is_of_the_version_read_and_by_a_second_person(world):
    old, new = next_version(world.instructor)
    with pytest.raises(Refusal, match="has changed"):
        approve(actor=world.principal, versions=[old])
    with pytest.raises(Forbidden):
        approve(actor=world.instructor, versions=[new])
    assert len(approve(actor=world.principal, versions=[new])) == 1
