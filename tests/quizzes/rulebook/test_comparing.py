import pytest
from django.utils import translation

from quizzes.rulebook.comparing import comparisons
from tests.pages import text_of
from tests.quizzes.rulebook.steps import draft, published

pytestmark = pytest.mark.usefixtures("book")


def after(world, old, new):
    published(world, draft(world, clauses=old))
    return published(world, draft(world, number=51, clauses=new))


@pytest.mark.parametrize("form", ["official", "digest"])
@pytest.mark.parametrize(("reader", "changed"), [("hi", ""), ("en", "_hi")])
def test_a_change_in_one_language_is_shown_to_readers_of_the_other(world, form, reader, changed):
    old = {"label": "(a)", form: "Speed 15", f"{form}_hi": "गति 15"}
    slip = after(world, [old], [old | {form + changed: old[form + changed].replace("15", "10")}])
    with translation.override(reader):
        [row] = comparisons(slip)[0].rows
    assert not row.is_unchanged
    assert [run.words for run in row.after if run.changed] == ["10"]
    assert "15" in row.own


def test_the_page_says_which_language_changed(world, client_of):
    old = {"label": "(a)", "digest": "Speed 15", "digest_hi": "गति 15"}
    slip = after(world, [old], [old | {"digest_hi": "गति 10"}])
    text = text_of(client_of(world.sm).get(slip.get_absolute_url()))
    assert "has changed in Hindi" in text
    assert "Not changed" not in text


def test_a_renumbered_clause_is_paired_by_the_same_form_of_its_text(world):
    stop, go = "The train shall stop at the board", "The loco pilot may proceed with caution"
    old = [{"label": "(a)", "official": stop, "digest": go}, {"label": "(b)", "official": go, "digest": "Go"}]
    new = [{"label": "(1)", "official": stop}, {"label": "(2)", "official": go}]
    assert [row.label for row in comparisons(after(world, old, new))[0].rows] == ["(a) → (1)", "(b) → (2)"]
