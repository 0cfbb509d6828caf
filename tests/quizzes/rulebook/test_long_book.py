import re

import pytest

from quizzes.rulebook.models import Clause, Rule
from tests.pages import text_of
from tests.quizzes.bank.steps import add_text
from tests.quizzes.rulebook.long_book import long_book


@pytest.fixture
def rules(db):
    return long_book()


def offered(response):
    return re.findall(r'<option value="[^"]*"[^>]*>(GR \d+[^ :]*)', response.content.decode())


def test_a_match_is_marked_among_its_neighbours_in_either_language(world, rules, client_of):
    client = client_of(world.mts)
    page = client.get("/rules/", {"q": "WICK77x2"})
    assert b"trim <mark>&lt;wick77x2&gt;.</mark> The" in page.content
    assert "… day is allowed to leave the station, trim" in text_of(page)
    page = client.get("/rules/", {"q": "झंडी"})
    assert '<mark><span lang="hi">झण्डी</span></mark>' in page.content.decode()
    assert (len(page.context["page"]), page.context["page"].paginator.count) == (20, 160)


def test_a_long_book_opens_at_its_chapters(world, rules, client_of):
    for reference, order in (("SR 1070/1", 70), ("GR 2000", 900)):
        add_text(Rule.objects.create(book=rules[0].book, reference=reference, order=order), {"": "Added"})
    client = client_of(world.mts)
    assert [(str(each), len(each.versions)) for each in client.get("/rules/").context["page"]] == [
        ("Chapter 1: Lamps", 60),
        ("Chapter 2: Lamps", 61),
        ("Chapter 3: Lamps", 40),
        ("Rules in no chapter", 1),
    ]
    rest = client.get("/rules/", {"chapter": rules[70].pk, "page": 2}).context["page"]
    assert [each.version.rule for each in rest] == rules[109:120]
    assert "Chapter 2: Lamps" in text_of(
        client.get(Rule.objects.get(reference="SR 1070/1").get_absolute_url())
    )
    assert "GR 1001" in text_of(client.get("/rules/", {"chapter": rules[70].pk, "q": "wick1x1"}))


def test_a_rule_leads_to_those_before_and_after_it(world, rules, client_of):
    rules[1].versions.update(change="delete")
    client = client_of(world.mts)
    around = [client.get(rules[place].get_absolute_url()).context for place in (0, 1, 2, -1)]
    assert [[each[side] and each[side].rule.order for side in ("before", "after")] for each in around] == [
        [None, 2],
        [0, 2],
        [0, 3],
        [158, None],
    ]


@pytest.mark.parametrize(
    "url", ["/questions/new/single/", "/registers/checklists/new/", "/quizzes/blueprints/new/"]
)
def test_a_form_does_not_list_a_long_book(world, rules, client_of, url):
    page = client_of(world.instructor).get(url)
    assert (page.status_code, offered(page)) == (200, [])
    assert b"data-fills" in page.content


@pytest.mark.parametrize(
    ("of", "typed", "options"),
    [
        ("rules", "1077", ["GR 1077"]),
        ("rules", "", []),
        ("clauses", "wick77x2", ["GR 1077(2)"]),
        ("ties", "gr1077", ["GR 1077", "GR 1077(1)", "GR 1077(2)"]),
        ("nothing", "wick77x2", ["GR 1077"]),
    ],
)
def test_a_forms_list_is_filled_by_search(world, rules, client_of, of, typed, options):
    assert offered(client_of(world.ti).get("/rules/options/", {"of": of, "q": typed})) == options


def test_a_form_that_comes_back_keeps_the_chosen_clause(world, rules, client_of):
    clause = Clause.objects.get(version__rule=rules[77], label="(2)")
    page = client_of(world.instructor).post("/questions/new/single/", {"clause": clause.pk})
    assert offered(page) == ["GR 1077(2)"]
    assert "clause" not in page.context["form"].errors
