"""A regrade meets reworded questions, slips, printed papers and course results."""

from dataclasses import replace

import pytest

from competency.refreshers.results.services import Entry, correct_result, sign_results
from core.audit.verification import faults
from core.dates import today
from core.errors import Refusal
from core.notices.models import Notice
from quizzes.attempts.printed_papers.services import answers_of
from quizzes.attempts.regrading.preview import Correction, preview
from quizzes.bank import services as bank
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.models import QuestionVersion
from quizzes.bank.references import clause_named
from quizzes.bank.rekeying import carried, rekeyed
from quizzes.rulebook.shipped import load_books
from tests.competency.refreshers.steps import add_course, nominate
from tests.core.notices.steps import standing
from tests.pages import text_of
from tests.quizzes.printed_papers.steps import print_for
from tests.quizzes.regrading.steps import COLOURS, Exam, scores
from tests.quizzes.rulebook.steps import draft, published
from tests.world import signer


def edited(world, version, *, clause=None, **content):
    start = bank.Draft.of(version)
    changed = replace(start, content=replace(version.content, **content), clause=clause or start.clause)
    version = bank.edit(actor=world.instructor, version=version, draft=changed)
    bank.approve(actor=world.principal, versions=[version])
    return version


def to_green(version, *also):
    ticked = frozenset(each.pk for each in also)
    return Correction(version, content=rekeyed(version.content, right=[1]), also=ticked)


def on_gr_199(world):
    load_books()
    exam = Exam(world)
    exam.versions[0] = edited(world, exam.versions[0], clause=clause_named("GR 199(4)").clause)
    return exam


def test_exams_on_a_reworded_version_are_listed_and_regraded_only_when_ticked(world, client_of):
    exam, client = Exam(world), client_of(world.instructor)
    attempt, old = exam.sit(world.sm, "red red white"), exam.versions[0]
    new = edited(world, old, stem=Words("Which aspect?"))
    url, entered = f"/quizzes/regrade/{new.pk}/", {"right": 1, "reason": "Green"}
    page = client.post(url, entered)
    assert world.sm.name in text_of(page)
    assert f'name="also" value="{old.pk}">' in page.content.decode()
    unticked = page.context["preview"]
    assert unticked.changes == []
    page = client.post(url, entered | {"also": old.pk, "previewed": unticked.digest})
    assert scores(attempt) == [(2, 3, True)]
    client.post(url, entered | {"also": old.pk, "previewed": page.context["preview"].digest})
    assert scores(attempt) == [(2, 3, True), (1, 3, False)]
    assert old.regrades.count() == 1
    assert list(faults()) == []


def test_the_api_lists_exams_sat_before_a_slip(world, api_of):
    exam, api = on_gr_199(world), api_of(world.instructor)
    attempt, old = exam.sit(world.sm, "red red white"), exam.versions[0]
    published(world, draft(world))
    [new] = bank.confirm(actor=world.instructor, versions=[old], tie=clause_named("GR 199(a)"))
    body = {"version": new.pk, "key": {"right": [1]}}
    seen = api.post("/api/v1/regrades/preview/", body, format="json").json()
    [other] = seen["others"]
    assert (other["ticked"], other["other_text"], other["exams"][0]["attempt"]) == (False, True, attempt.pk)
    api.post("/api/v1/regrades/", body | {"reason": "Green", "previewed": seen["digest"]}, format="json")
    assert len(scores(attempt)) == 1
    exam.regrade(to_green(new, old))
    assert scores(attempt)[-1] == (1, 3, False)


def test_a_ticked_version_in_the_bank_keeps_its_own_wording(world):
    exam = Exam(world)
    new = edited(world, exam.versions[0], stem=Words("Which aspect?"), options=COLOURS[::-1])
    corrected = exam.regrade(to_green(exam.versions[0], new)).corrected
    assert (corrected.text, corrected.content.key.right) == ("Which aspect?", (2,))


def test_a_key_is_never_guessed_for_other_answers(world):
    exam = Exam(world)
    exam.sit(world.sm, "red red white")
    new = edited(world, exam.versions[0], options=(Words("stop"), Words("go")))
    [other] = preview(actor=world.instructor, correction=to_green(new)).others
    assert (other.can_take, other.exams[0]["after"]) == (False, None)
    for wrong in exam.versions[:2]:
        with pytest.raises(Refusal, match="cannot take"):
            exam.regrade(to_green(new, wrong))


def test_pairs_and_places_are_carried_by_their_words():
    a, b, x, y = map(Words, "abxy")
    order = Content("ordering", Words("Old"), (a, b))
    assert carried(Content("ordering", Words("New"), (b, a)), order).options == (b, a)
    pairs = Content("matching", Words("Old"), (a, b), Key(matches=(x, y)))
    assert carried(Content("matching", Words("New"), (b, a), Key(matches=(x, y))), pairs).key.matches == (
        y,
        x,
    )
    speed = Content("numeric", Words("Old"), key=Key(value="15", unit=Words("km/h")))
    assert carried(replace(speed, key=Key(value="4", unit=Words("m/s"))), speed) is None


def test_a_version_awaiting_review_takes_the_key_and_goes_on_waiting(world):
    exam = on_gr_199(world)
    exam.sit(world.sm, "red red white")
    published(world, draft(world))
    exam.regrade()
    [waiting] = QuestionVersion.objects.awaiting_review_on(today())
    assert waiting.content.key.right == (1,)


def test_only_a_printed_paper_with_the_wrong_key_loses_the_question(world):
    exam = Exam(world)
    wrong = print_for(world, exam.quiz, world.sm)
    mended = edited(world, exam.versions[0], key=Key(right=(1,)))
    right = print_for(world, exam.quiz, world.mts)
    exam.regrade(to_green(mended))
    for paper, voided in ((wrong, [exam.versions[0].pk]), (right, [])):
        paper.refresh_from_db()
        assert [each.version_id for each in answers_of(paper) if each.voided] == voided
    assert list(faults()) == []


@pytest.mark.parametrize(
    ("colours", "outcome", "attached", "code"),
    [
        ("green red white", "failed", True, "course.exam_overturned"),
        ("green red white", "failed", False, "course.exam_overturned"),
        ("red red red", "passed", True, "course.exam_rescored"),
    ],
)
def test_a_course_result_on_the_old_score_is_flagged(world, client_of, colours, outcome, attached, code):
    exam, course = Exam(world), add_course(world, starts=0, days=1)
    nominate(world, course, world.sm)
    attempt = exam.sit(world.sm, colours)
    entry = Entry(world.sm, outcome, attempt.percent, attempt if attached else None)
    sign_results(signer=signer(world.principal), course=course, entries=[entry])
    principal, url = client_of(world.principal), f"/quizzes/regrade/{exam.versions[0].pk}/"
    assert "rests on the old score" in text_of(principal.post(url, {"right": 1, "reason": "Green"}))
    assert "Exam marked again" not in text_of(principal.get(course.get_absolute_url()))
    exam.regrade()
    assert Notice.objects.get(code=code).recipient == world.principal
    assert "Exam marked again" in text_of(principal.get(course.get_absolute_url()))
    assert standing(world.principal, "course.") == [code.removeprefix("course.")]
    if outcome == "failed":
        mended = {
            "booking": course.bookings.get(),
            "entry": Entry(world.sm, "passed", 67),
            "reason": "Regraded",
        }
        correct_result(signer=signer(world.principal), **mended)
        assert standing(world.principal, "course.") == []
