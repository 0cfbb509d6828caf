from quizzes.bank.services import approve, retire
from quizzes.rulebook.models import Rule
from tests.pages import text_of
from tests.quizzes.bank.steps import add_text, slip_in

PAGE = "/questions/coverage/"


def test_a_rule_is_listed_until_it_has_an_approved_question(world, rule, version, client_of, api_of):
    add_text(Rule.objects.create(book=rule.book, reference="GR 200", order=1), {"": "Look out"})
    client, api = client_of(world.principal), api_of(world.principal)

    def listed(**asked):
        rows = api.get("/api/v1/questions/coverage/", asked).json()["results"]
        shown = client.get(PAGE, asked).context["page"]
        assert [each.version.rule.reference for each in shown] == [row["reference"] for row in rows]
        return [(row["reference"], row["approved"], row["waiting"]) for row in rows]

    assert listed() == [("GR 199", 0, 1), ("GR 200", 0, 0)]
    assert listed(state="no_question") == listed(q="look") == [("GR 200", 0, 0)]
    approve(actor=world.principal, versions=[version])
    assert (listed(), listed(state="approved")) == ([("GR 200", 0, 0)], [("GR 199", 1, 0)])
    retire(actor=world.principal, versions=[version])
    assert listed()[0] == ("GR 199", 0, 0)


def test_a_slip_uncovers_its_rule_and_the_page_leads_to_writing_for_it(world, rule, version, client_of):
    client = client_of(world.principal)
    approve(actor=world.principal, versions=[version])
    assert "Every rule in force has an approved question" in text_of(client.get(PAGE))
    slip_in(0, rule, {"(1)": "Stop"})
    [(_row, tie)] = client.get(PAGE).context["rows"]
    editor = client.get("/questions/new/single/", {"clause": tie.code}).content.decode()
    assert " selected>GR 199 as a whole<" in editor
    assert client_of(world.ti).get(PAGE).status_code == 403
