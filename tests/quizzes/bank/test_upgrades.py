"""What becomes of an approved question when a release ships it otherwise."""

from copy import deepcopy
from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from core.dates import today
from core.notices.ending import end_untrue
from core.notices.models import Notice
from quizzes.attempts.blueprints.shortfalls import Outlook
from quizzes.attempts.papers.question_pool import QuestionPool
from quizzes.attempts.regrading.preview import Correction, preview
from quizzes.attempts.regrading.services import regrade
from quizzes.bank import shipped
from quizzes.bank.models import QuestionVersion
from quizzes.bank.rekeying import rekeyed
from quizzes.bank.rewording import same_answer
from quizzes.bank.services import Draft, approve, bring_back, edit, retire
from quizzes.rulebook.models import RuleVersion, Slip
from quizzes.rulebook.shipped import files_in
from tests.pages import text_of
from tests.quizzes.steps import start_exam
from tests.world import SERVER

RULE = "SR 93(1)/1"


@pytest.fixture
def upgrade(exam, monkeypatch):
    """Loads a release in which `change` has been made to one question, or to all on the rule."""
    files = files_in(shipped.DATA)
    monkeypatch.setattr(shipped, "files_in", lambda _folder: deepcopy(files))

    def load(change, key="who-issues"):
        for entry in next(file for file in files if file["rule"] == RULE)["questions"]:
            if key in (None, entry["key"]):
                change(entry)
        return shipped.load(SERVER)

    return load


def reword(entry):
    entry.update(en=f"Think. {entry['en']}", hi=f"सोचिए। {entry['hi']}")


def change_answer(entry):
    entry["right"][0], entry["wrong"][0] = entry["wrong"][0], entry["right"][0]


def version(number):
    return QuestionVersion.objects.get(question__key=f"{RULE} who-issues", number=number)


def asked(*, exam=True, day=None):
    """The numbers of its versions that a new paper may hold."""
    day = day or today()
    own = QuestionVersion.objects.filter(question=version(1).question)
    pooled = own.filter(pk__in=[each.pk for each in QuestionPool.on(day).for_mode(exam=exam).questions])
    assert set(pooled) == set(own.drawable_on(day, for_exam=exam))
    return [each.number for each in pooled]


def told(person):
    return [str(each) for each in Notice.objects.filter(recipient=person, code__startswith="question.")]


def test_an_exam_starts_on_the_approved_wording_when_all_its_questions_are_reworded(world, exam, upgrade):
    assert upgrade(reword, key=None) == 20
    assert Outlook().of(exam) == []
    assert {answer.version.number for answer in start_exam(world, world.sm, exam).answers.all()} == {1}
    assert told(world.instructor) == [
        "An upgrade reworded approved questions: 20. Exams use the old wording until you approve the new."
    ]


def test_the_new_wording_takes_over_once_approved(world, upgrade, client_of):
    upgrade(reword)
    assert (asked(), asked(exam=False)) == ([1], [2])
    client, note = client_of(world.instructor), "Version 1 is approved, and stays in exams"
    pages = [f"/questions/rules/{version(2).clause.version_id}/", version(2).get_absolute_url()]
    assert all(note in text_of(client.get(page)) for page in pages)
    notices = Notice.objects.filter(code="question.reworded")
    end_untrue(notices)
    assert notices.filter(ended_at=None)

    approve(actor=world.instructor, versions=[version(2)])
    assert asked() == [2]
    assert not any(note in text_of(client.get(page)) for page in pages)
    end_untrue(notices)
    assert not notices.filter(ended_at=None)


def test_it_stands_in_through_a_second_rewording_but_not_a_new_answer(upgrade):
    upgrade(reword)
    upgrade(reword)
    assert asked() == [1]
    upgrade(change_answer)
    assert asked() == []


def test_a_new_answer_takes_the_old_one_out_of_exams_and_is_told_once(world, upgrade):
    upgrade(change_answer)
    shipped.load(SERVER)
    upgrade(reword)
    assert asked() == []
    [notice] = told(world.instructor)
    assert notice.startswith(f"An upgrade changed the answer to an approved question on {RULE}")
    assert Notice.objects.get(recipient=world.instructor).link.endswith("?version=1")


def edit_here(world, number):
    draft = replace(Draft.of(version(number)), topic="Ours")
    return edit(actor=world.instructor, version=version(number), draft=draft)


def test_a_question_edited_here_is_kept_but_its_new_answer_is_told_once(world, upgrade):
    approve(actor=world.principal, versions=[edit_here(world, 1)])
    assert upgrade(reword) == 0
    assert told(world.instructor) == []
    assert upgrade(change_answer) == shipped.load(SERVER) == 0
    assert asked() == [2]
    assert len(told(world.instructor)) == 1


def test_an_edit_here_takes_it_out_of_exams_until_approved(world, upgrade):
    upgrade(reword)
    edit_here(world, 2)
    assert asked() == []


@pytest.mark.parametrize("retired", [1, 2], ids=["before the upgrade", "after it"])
def test_a_retired_version_does_not_come_back(world, upgrade, retired):
    if retired == 2:
        upgrade(reword)
    retire(actor=world.instructor, versions=[version(retired)])
    upgrade(reword)
    bring_back(actor=world.instructor, versions=[version(retired + 1)])
    assert asked() == []


@pytest.mark.parametrize("void", [True, False])
def test_a_voided_or_rekeyed_version_stops_standing_in(world, upgrade, void):
    upgrade(reword)
    correction = Correction(version(1), content=None if void else rekeyed(version(1).content, right=[1]))
    seen = preview(actor=world.instructor, correction=correction)
    regrade(actor=world.instructor, correction=correction, reason="It was wrong.", previewed=seen.digest)
    upgrade(reword)
    assert asked() == []


def test_a_slip_withdraws_it_from_its_day(upgrade):
    upgrade(reword)
    rule, day = version(1).clause.version.rule, today() + timedelta(days=3)
    slip = Slip.objects.create(book=rule.book, number=20, published_at=timezone.now())
    RuleVersion.objects.create(rule=rule, slip=slip, title="Later", change="substitute", in_force_from=day)
    assert (asked(), asked(day=day)) == ([1], [])


@pytest.mark.parametrize(
    ("key", "change", "same"),
    [
        ("who-issues", lambda entry: entry["right"][0].update(hi="संस्थान के प्रधानाचार्य"), True),
        ("who-issues", lambda entry: entry["wrong"][0].update(en="Nobody", hi="कोई नहीं"), True),
        ("who-issues", lambda entry: entry["right"][0].update(en="Nobody", hi="कोई नहीं"), False),
        ("sm-grades", lambda entry: entry["right"][0].update(hi="E0 से E5"), False),
        ("sm-examiners", lambda entry: entry["wrong"].append(entry["right"].pop()), False),
        ("sm-examiners", lambda entry: entry.update(en=entry["en"].replace("E1", "E4")), False),
        ("shorter-certificate", lambda entry: entry.update(answer=False), False),
        ("longest-certificate", lambda entry: entry.update(answer=5), False),
        ("longest-certificate", lambda entry: entry.update(unit={"en": "months", "hi": "महीने"}), False),
        ("which-course", lambda entry: entry["accepted"].reverse(), True),
        ("which-course", lambda entry: entry["accepted"].append({"en": "Refreshers"}), True),
        ("which-course", lambda entry: entry["accepted"].pop(), False),
        ("sm-steps", lambda entry: entry["steps"].reverse(), False),
        ("who-does-what", lambda entry: entry["pairs"][0].update(match={"en": "SM", "hi": "एसएम"}), False),
    ],
)
def test_a_rewording_is_told_from_a_new_answer(key, change, same):
    [file] = [file for file in files_in(shipped.DATA) if file["rule"] == RULE]
    [entry] = [entry for entry in file["questions"] if entry["key"] == key]
    before = shipped.content_of(entry)
    change(entry)
    assert same_answer(before, shipped.content_of(entry)) == same
