import pytest

from quizzes.rulebook.models import Clause, Rule, Slip
from quizzes.rulebook.rules import Run, mark_changes, names, pair_clauses
from tests.pages import text_of
from tests.quizzes.rulebook.steps import draft, published

pytestmark = pytest.mark.usefixtures("book")


@pytest.mark.parametrize("typed", ["gr199", "199", "GR 199(4)", "199 4", "नियम १९९", "जीआर 199"])
def test_a_rule_number_may_be_typed_loosely(typed):
    assert names(typed, "GR 199(4)")


@pytest.mark.parametrize("typed", ["19", "sr199", "4", "199(5)", "()"])
def test_part_of_a_number_names_nothing(typed):
    assert not names(typed, "GR 199(4)")


def test_only_the_changed_words_are_marked():
    before, after = mark_changes("stop above 80 kmph", "stop above 50 kmph")
    assert before == [Run("stop above", False), Run("80", True), Run("kmph", False)]
    assert after[1] == Run("50", True)


@pytest.mark.parametrize(
    ("typed", "first"), [("gr199", "GR 199"), ("13(3)", "SR 13(3)/1"), ("सक्षमता प्रमाण", "SR 93(1)/1")]
)
def test_search_finds_a_rule_by_number_or_word(world, client_of, typed, first):
    page = client_of(world.mts).get("/rules/", {"q": typed}).context["page"]
    assert page[0].version.rule.reference == first


@pytest.mark.parametrize(("day", "slips"), [("2020-07-07", []), ("2021-01-01", [4]), ("2023-07-25", [8])])
def test_the_book_is_read_as_in_force_on_a_day(world, client_of, api_of, day, slips):
    rules = api_of(world.sm).get("/api/v1/rules/", {"on": day}).json()["results"]
    assert [rule["slip"] for rule in rules if rule["reference"] == "SR 13(3)/1"] == slips
    page = client_of(world.sm).get("/rules/", {"on": day, "q": "SR 13(3)"}).context["page"]
    assert [found.version.slip.number for found in page] == slips


def test_a_replaced_version_warns_its_reader(world, client_of):
    old, new = Rule.objects.get(reference="SR 13(3)/1").versions.all()
    client = client_of(world.sm)
    assert "Do not work by it" in text_of(client.get(old.get_absolute_url()))
    assert "Do not work by it" not in text_of(client.get(new.get_absolute_url()))


def test_a_slip_shows_what_changed_and_admits_what_is_not_held(world, client_of):
    client = client_of(world.sm)
    pages = {slip.number: client.get(slip.get_absolute_url()) for slip in Slip.objects.all()}
    assert b"<del>" in pages[8].content
    assert "earlier wording is not held" in text_of(pages[3])
    assert "In force fromnot known" in text_of(pages[9])


def test_a_draft_is_hidden_from_staff(world, client_of):
    slip, client = draft(world, "add", "SR 900/1"), client_of(world.sm)
    assert client.get(slip.get_absolute_url()).status_code == 404
    assert client.get(slip.versions.get().get_absolute_url()).status_code == 404
    assert "SR 900/1" not in text_of(client.get("/rules/")) + text_of(client.get("/rules/slips/"))
    published(world, slip)
    assert "SR 900/1" in text_of(client.get("/rules/slips/", {"q": "50"}))


def test_official_wording_stands_beside_the_digest_as_plain_text(world, client_of):
    clause = Clause.objects.first()
    url, entered = f"/rules/clauses/{clause.pk}/wording/", {"official": "<b>Exact</b> words"}
    assert client_of(world.ti).post(url, entered).status_code == 403
    page = text_of(client_of(world.instructor).post(url, entered, follow=True))
    assert "Official wording<b>Exact</b> words Digest: a study aid" in page


def test_a_renumbered_clause_is_paired_with_its_earlier_self():
    old = {"(a)": "stop above 80 kmph", "(b)": "tell control", "(c)": "keep a diary"}
    new = {"(1)": "sound the buzzer", "(2)": "stop above 50 kmph", "(c)": "write it down"}
    assert pair_clauses(old, new) == {"(2)": "(a)", "(c)": "(c)"}
