from dataclasses import replace

import pytest

from core.dates import today
from core.errors import Refusal
from quizzes.bank.references import clause_named
from quizzes.bank.services import Draft, add_questions, approve, confirm
from quizzes.scenarios.registry import awaiting_review
from tests.pages import text_of
from tests.quizzes.bank.steps import drawable, slip_in
from tests.world import SERVER

REVIEW = "/questions/review/"


def test_a_confirmed_question_follows_the_new_text_and_needs_approval(world, client_of, rule, version):
    approve(actor=world.principal, versions=[version])
    slip_in(0, rule, {"(4)": "Go at 25 kmph by day"})
    assert not drawable()
    client = client_of(world.principal)
    page = client.get(REVIEW)
    assert "(4) Go at 25 kmph (study aid)" in text_of(page)
    assert "(4) Go at 25 kmph by day" in text_of(page)
    client.post(REVIEW, {"versions": version.pk, "tie": page.context["page"][0].successor.code})
    assert [(each.number, each.clause.digest) for each in drawable()] == [(2, "Go at 25 kmph by day")]
    assert not drawable(for_exam=True)


def test_a_slip_still_to_come_is_listed_apart(world, client_of, rule, version):
    slip_in(1, rule, {"(4)": "Go at 15 kmph"})
    slip_in(9, rule, {"(4)": "Go at 10 kmph"})
    page = client_of(world.principal).get(REVIEW).context
    assert not page["page"]
    assert [passage.new[0].digest for passage in page["upcoming"]] == ["Go at 15 kmph"]
    assert drawable() == [version]


def test_text_that_was_replaced_while_it_was_read_is_not_confirmed(world, rule, version):
    slip_in(-1, rule, {"(4)": "Go at 15 kmph"})
    read = clause_named("GR 199(4)")
    slip_in(0, rule, {"(4)": "Go at 10 kmph"})
    with pytest.raises(Refusal, match="no such clause"):
        confirm(actor=world.principal, versions=[version], tie=read)


def test_a_question_on_a_whole_rule_ends_with_it(world, client_of, rule, version):
    draft = replace(Draft.of(version), **clause_named("gr 199")._asdict())
    assert add_questions(actor=SERVER, drafts=[draft])[0].reference == "GR 199"
    slip_in(0, rule, {}, change="delete")
    assert not drawable()
    page = text_of(client_of(world.principal).get(REVIEW))
    assert page.count("The rule is deleted") == 2
    assert "Confirm the ticked" not in page
    with pytest.raises(Refusal, match="not in force"):
        add_questions(actor=SERVER, drafts=[draft])


def test_a_retired_question_is_brought_back(world, client_of, version):
    client = client_of(world.principal)
    for act, left in (("retire", []), ("bring_back", [version])):
        client.post(version.get_absolute_url(), {"act": act, "version": version.pk})
        assert drawable() == left
    assert [each.act for each in version.acts.all()] == ["written", "retired", "brought_back"]


def test_a_question_with_no_rule_is_found_among_those_to_approve(world, client_of, version):
    [loose] = add_questions(actor=world.instructor, drafts=[replace(Draft.of(version), clause=None)])
    client = client_of(world.principal)
    page = client.get("/questions/rules/")
    assert "No rule yet 1 to approve" in text_of(page)
    assert b'href="/questions/?rule=none&amp;state=waiting"' in page.content
    assert list(client.get("/questions/?rule=none&state=waiting").context["page"]) == [loose]


@pytest.fixture
def two_pages(world, rule, version, monkeypatch):
    """A question on each of two changed clauses, a clause to a page."""
    monkeypatch.setattr("quizzes.bank.views.reviewing.PASSAGES_ON_A_PAGE", 1)
    draft = replace(Draft.of(version), clause=rule.versions.get().clauses.get(label="(5)"))
    [other] = add_questions(actor=world.instructor, drafts=[draft])
    slip_in(-1, rule, {"(4)": "Go at 15 kmph", "(5)": "Whistle twice"})
    return version, other


def test_ticks_last_through_a_turn_of_the_page_and_each_follows_its_own_clause(world, client_of, two_pages):
    (first, second), client = two_pages, client_of(world.principal)
    page = client.post(REVIEW, {"versions": first.pk, "turn_to": 2}, follow=True)
    assert f'type="hidden" name="versions" value="{first.pk}"' in page.content.decode()
    assert not drawable()
    both = {"versions": [first.pk, second.pk], "tie": page.context["ties"]}
    back = client.post(REVIEW, both | {"turn_to": 1}, follow=True)
    assert f'value="{first.pk}" checked' in back.content.decode()
    client.post(REVIEW, both)
    assert {each.question_id: each.clause.digest for each in drawable()} == {
        first.question_id: "Go at 15 kmph",
        second.question_id: "Whistle twice",
    }


def test_none_is_confirmed_if_one_new_text_was_not_on_the_page(world, client_of, two_pages):
    client = client_of(world.principal)
    ties = client.get(REVIEW).context["ties"]
    page = client.post(REVIEW, {"versions": [each.pk for each in two_pages], "tie": ties[0]})
    assert "no such clause" in text_of(page)
    assert not drawable()


def test_every_tab_of_the_bank_counts_what_awaits_review(world, client_of, two_pages):
    waiting = len(two_pages) + len(awaiting_review(today()))
    assert waiting > len(two_pages)
    for path in ("/questions/", "/questions/rules/", REVIEW, "/quizzes/regrade/short-answers/"):
        assert f"Review after a slip {waiting}" in text_of(client_of(world.principal).get(path))
