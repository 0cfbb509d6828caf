import re
from datetime import date

import pytest

from core.dates import today
from quizzes.bank import shipped
from quizzes.bank.models import Question
from quizzes.rulebook.models import Book, Clause, Rule, RuleVersion, Slip
from quizzes.rulebook.shipped import files_in, load_books
from tests.quizzes.rulebook.steps import draft, published
from tests.world import SERVER

pytestmark = pytest.mark.django_db


def test_each_version_has_its_slips_date_or_none():
    load_books()
    assert set(RuleVersion.objects.values_list("rule__reference", "slip__number", "in_force_from")) == {
        ("SR 242(2)(i)", 1, None),
        ("SR 124(4)-1", 2, date(2019, 6, 3)),
        ("GR 273(3)", 3, date(2019, 11, 20)),
        ("SR 13(3)/1", 4, date(2020, 7, 8)),
        ("SR 93(1)/1", 5, date(2020, 7, 17)),
        ("SR 168(II)", 6, date(2023, 2, 1)),
        ("GR 156(1)", 7, date(2023, 5, 2)),
        ("SR 156(1)(i)", 7, date(2023, 5, 2)),
        ("SR 13(3)/1", 8, date(2023, 7, 25)),
        ("SR 139(1)/1", 9, None),
        ("GR 199", None, None),
        ("GR 218(5)", None, None),
        ("Para 19", None, None),
    }
    assert not RuleVersion.objects.in_force_on(date(2023, 7, 24)).filter(slip__number=9)
    assert [rule.reference for rule in Rule.objects.filter(book__in_exams=False)] == ["Para 19"]
    assert not Slip.objects.circulated()


def test_the_wind_rule_loses_its_limits_for_loaded_containers_with_slip_8(world, api_of):
    load_books()
    api = api_of(world.sm)
    for day, slip in [("2021-01-01", 4), ("2023-07-24", 4), ("2023-07-25", 8), (today().isoformat(), 8)]:
        rules = api.get("/api/v1/rules/", {"on": day}).json()["results"]
        [wind] = [rule for rule in rules if rule["reference"] == "SR 13(3)/1"]
        assert wind["slip"] == slip
        assert any("80 kmph" in clause["digest"] for clause in wind["clauses"]) == (slip == 4)


def test_a_digest_gives_the_same_figures_in_both_languages():
    load_books()
    for clause in Clause.objects.all():
        assert clause.digest, clause
        assert re.search("[अ-ह]", clause.digest_hi), clause
        assert set(re.findall(r"\d+", clause.digest)) == set(re.findall(r"\d+", clause.digest_hi)), clause


def test_loading_again_adds_nothing_and_keeps_local_wording(django_assert_max_num_queries):
    load_books()
    Clause.objects.update(digest="Ours", official="Official")
    before = list(Clause.objects.values())
    with django_assert_max_num_queries(11):
        load_books()
    assert list(Clause.objects.values()) == before


def test_a_slip_entered_here_first_is_not_added_to():
    draft = Slip.objects.create(book=Book.objects.create(code="DFCR", title="Ours"), number=9)
    load_books()
    draft.refresh_from_db()
    assert draft.is_draft
    assert not draft.versions.exists()
    assert not RuleVersion.objects.filter(rule__reference="SR 139(1)/1")


def test_a_text_cut_short_by_an_unquoted_comma_is_refused(tmp_path):
    (tmp_path / "book.yaml").write_text("options:\n  - {en: Stop, then report, hi: रुकें}\n", encoding="utf-8")
    with pytest.raises(ValueError, match=r"book\.yaml: “then report” has no value"):
        files_in(tmp_path)


def test_a_corrected_digest_reaches_the_book_and_a_drafts_copy_but_no_published_slip(world):
    load_books()
    old, ours = "Speed over non-interlocked points", RuleVersion.objects.filter(rule__reference="GR 156(1)")
    new = ours.get().title
    slip = draft(world, reference="GR 156(1)")
    ours.update(title=old)
    load_books()
    assert [version.title for version in ours.all()] == [new, new]
    assert "turnouts" in new

    ours.update(title=old)
    published(world, slip)
    load_books()
    assert [version.title for version in ours.all()] == [old, old]


def test_a_shipped_question_waits_while_the_text_held_here_lacks_its_clause():
    load_books()
    Clause.objects.filter(version__rule__reference="GR 199", label="(6)").delete()
    assert shipped.load(SERVER) > 100
    assert not Question.objects.filter(key="GR 199 track-laying-machine")
