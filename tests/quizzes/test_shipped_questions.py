import re
from collections import Counter

import pytest

from core.dates import today
from core.staff.posts import Cadre
from core.text import tidy
from quizzes.bank import shipped
from quizzes.bank.models import QuestionVersion
from quizzes.bank.question_types import Type
from quizzes.bank.services import approve
from quizzes.rulebook.models import Clause, RuleVersion
from quizzes.rulebook.shipped import files_in
from tests.quizzes.shipped_rows import load_shipped

LANGUAGES = ["text", "text_hi"]


@pytest.fixture
def bank(db):
    load_shipped()
    return QuestionVersion.objects.live_on(today()).select_related("question")


def test_the_bank_is_large_varied_and_marked_as_model_written(bank):
    assert len(bank) >= 150
    assert {version.type for version in bank} == set(Type)
    assert all(version.model_written and version.author_id is None for version in bank)


def test_no_question_is_lost_to_a_repeated_key():
    keys = Counter(
        (file["rule"], entry["key"]) for file in files_in(shipped.DATA) for entry in file["questions"]
    )
    assert [key for key, count in keys.items() if count > 1] == []


def test_every_clause_in_force_has_a_question(bank):
    in_force = Clause.objects.filter(version__in=RuleVersion.objects.in_force_on(today()).values("pk"))
    assert [str(clause) for clause in in_force.exclude(pk__in=bank.values("clause"))] == []


def test_every_question_is_whole_in_both_languages(bank):
    for version in bank:
        content, key = version.content, version.content.key
        parts = [content.stem, content.explanation, *content.options, *key.matches]
        assert all(each.text and each.text_hi for each in parts), version.question
        assert bool(key.unit.text) == bool(key.unit.text_hi), version.question
        assert any(each.text for each in key.accepted) == any(each.text_hi for each in key.accepted)
        assert re.search("[अ-ह]", version.text_hi), version.question
        assert re.search("[अ-ह]", version.explanation_hi), version.question


def test_mts_have_a_share_of_their_own(bank):
    assert {cadre for version in bank for cadre in version.cadres} <= set(Cadre.values)
    assert sum(Cadre.MTS in version.cadres for version in bank) >= 20
    assert sum(Cadre.MTS in version.cadres or not version.cadres for version in bank) >= len(bank) / 3


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("pick", [min, max])
def test_an_options_length_does_not_give_it_away(bank, pick, language):
    singles = bank.filter(type=Type.SINGLE)
    score = 0
    for version in singles:
        lengths = [len(option[language]) for option in version.options]
        score += (lengths[version.key["right"][0]] == pick(lengths)) / lengths.count(pick(lengths))
    assert score / len(singles) < 0.4


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_two_options_are_alike(bank, language):
    for version in bank:
        options = [tidy(option[language]).casefold() for option in version.options]
        assert len(set(options)) == len(options), version.question


def test_questions_are_open_for_practice_at_once_and_for_exams_once_approved(bank, world):
    assert set(bank.drawable_on(today(), for_exam=False)) == set(bank)
    assert not bank.drawable_on(today(), for_exam=True)
    one_rule = list(bank.filter(clause__version__rule__reference="GR 199"))
    approve(actor=world.instructor, versions=one_rule)
    assert set(bank.drawable_on(today(), for_exam=True)) == set(one_rule)
