"""The files that a release exported are read into a new installation."""

import json
from datetime import timedelta

import pytest
from django.core.management import call_command

from quizzes.bank.models import QuestionVersion
from quizzes.bank.question_types import Type
from quizzes.rulebook import shipped
from tests.released import answers
from tests.released.releases import of_each_release

pytestmark = [pytest.mark.django_db, of_each_release]


@pytest.fixture(autouse=True)
def _the_next_day(release, time_machine):
    time_machine.move_to(release.made_at + timedelta(days=1))


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_its_register_gives_the_same_verdicts(release, ending):
    call_command("import_stations", release.folder / "stations.csv")
    call_command("import_register", release.folder / f"register.{ending}")
    assert release.wrong(answers.verdicts(release.facts["duties"])) == []
    call_command("verify_audit")


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["csv", "xlsx", "gift"])
def test_its_questions_keep_their_wording_and_keys(release, ending):
    shipped.load_books()
    call_command("import_questions", release.folder / f"questions.{ending}")
    found, wanted = answers.questions(QuestionVersion.objects.all()), release.facts["questions"]
    if ending == "gift":
        found, wanted = as_far_as_gift_carries(found), as_far_as_gift_carries(wanted)
    assert found == wanted
    call_command("verify_audit")


def as_far_as_gift_carries(questions):
    """It has no ordering questions or units, and numbers the pairs of a matching question anew."""
    return sorted(
        (
            kind,
            text,
            text_hi,
            json.dumps(options, sort_keys=True),
            str(key["right"]) if kind != Type.MATCHING else "",
        )
        for kind, text, text_hi, options, key, *_explanations in questions
        if kind != Type.ORDERING
    )
