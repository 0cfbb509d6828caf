import ast
from pathlib import Path

import pytest

from competency.extensions.rules import Action
from competency.refreshers.rules import State
from core.audit import heads, services
from core.notices.models import Notice
from dfcc_training.portal.ledger import actions, tasks
from quizzes.bank.models import Act
from tests.competency.steps import certify, in_days
from tests.pages import text_of
from tests.tampering import sql


def test_the_daily_job_gives_auditors_the_head_once(world):
    auditor = world.auditor
    tasks.verify_daily()
    tasks.verify_daily()
    [line] = heads.path().read_text().splitlines()
    assert line.split()[0] in str(Notice.objects.get(recipient=auditor, code="ledger.head"))


def test_a_fault_is_told_to_all_and_named_only_within_scope(world, client_of, api_of):
    readers = {world.auditor, world.safety, world.other.auditor}
    certify(world, world.sm, number="CC/77")
    sql("UPDATE certificates_certificate SET last_day = %s", in_days(2000))
    tasks.verify_daily()
    assert {notice.recipient for notice in Notice.objects.filter(code="ledger.faults")} == readers
    assert "Certificate CC/77" in text_of(client_of(world.safety).get("/ledger/"))
    assert "CC/77" not in text_of(client_of(world.other.auditor).get("/ledger/"))
    [seen] = api_of(world.other.auditor).get("/api/v1/ledger/verifications/").json()["results"]
    assert (seen["fault_count"], seen["faults"]) == (3, [])


def test_entries_are_searched_within_scope_and_show_no_secret(world, client_of, api_of):
    certificate = certify(world, world.sm, number="CC/77")
    page = text_of(client_of(world.auditor).get("/ledger/entries/", {"q": "cc/77"}))
    assert "1 to 1 of 1" in page
    assert certificate.token not in page
    url, query = "/api/v1/ledger/entries/", {"subject": "certificates.certificate", "since": in_days(0)}
    [entry] = api_of(world.auditor).get(url, query).json()["results"]
    assert entry["record"]["number"] == "CC/77"
    assert certificate.token not in str(entry)
    assert api_of(world.other.auditor).get(url, query).json()["count"] == 0
    assert api_of(world.safety).get(url).status_code == 403


@pytest.mark.parametrize(("language", "words"), [("en", "Role given"), ("hi", "भूमिका दी गई")])
def test_entries_are_shown_and_found_in_the_readers_words(world, client_of, language, words):
    client = client_of(world.auditor)
    page = client.get("/ledger/entries/", {"q": words.lower()}, headers={"Accept-Language": language})
    assert [row["entry"].action for row in page.context["rows"]] == ["appointment.made"]
    assert f"{words} · {world.auditor}" in text_of(page)
    assert "command line" not in text_of(page)


def actions_named_in(path):
    for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        match call:
            case ast.Call(ast.Attribute(ast.Name("ledger")), [_records, ast.Constant(action), *_rest]):
                yield action
            case ast.Call(ast.Attribute(ast.Name("ledger")), [_records, ast.IfExp(_if, one, other), *_rest]):
                yield from (each.value for each in (one, other) if isinstance(each, ast.Constant))


def test_the_ledgers_actions_have_words():
    root = Path(actions.__file__).parents[3]
    sources = [path for floor in ("core", "quizzes", "competency") for path in (root / floor).rglob("*.py")]
    named = {action for path in sources for action in actions_named_in(path)}
    assert "person.added" in named
    for prefix, kinds in {"case": Action, "booking": State, "question": Act}.items():
        named |= {f"{prefix}.{kind}" for kind in kinds}
    assert named - actions.WORDS.keys() == set()


@pytest.mark.parametrize("head", ["12", "0:" + "a" * 64, "9" * 30 + ":" + "a" * 64])
def test_a_head_that_cannot_be_read_is_refused_and_kept(world, client_of, head):
    response = client_of(world.auditor).post("/ledger/", {"head": head})
    assert "Copy the verification code as the mail gives it" in text_of(response)
    assert response.context["form"]["head"].value() == head


def test_a_big_ledger_is_verified_by_the_job(world, api_of, monkeypatch):
    monkeypatch.setattr(services, "MOST_ENTRIES_AT_ONCE", 1)
    api, url = api_of(world.auditor), "/api/v1/ledger/verifications/"
    asked, again = (api.post(url, {"head": "999:" + "a" * 64}) for _ in range(2))
    assert (asked.status_code, again.json()["id"]) == (202, asked.json()["id"])
    tasks.verify_waiting()
    [fault] = api.get(f"{url}{asked.json()['id']}/").json()["faults"]
    assert "once reached entry 999" in fault


def give_code(client, code, after=None):
    """As the page that was shown `after` the last try would send it."""
    unfit = after.context["form"]["unfit"].value() if after else ""
    return client.post("/ledger/", {"head": code, "unfit": unfit})


def alarms():
    return Notice.objects.filter(code="ledger.faults").count()


def test_a_mistyped_code_is_asked_for_again_and_alarms_nobody(world, client_of):
    client = client_of(world.auditor)
    head = heads.current()
    first = give_code(client, f"{head.number}:{'a' * 64}")
    assert "does not fit the audit trail" in text_of(first)
    assert not first.context["form"]["head"].value()
    second = give_code(client, f"{head.number}0:{head.digest}", first)
    assert "does not fit the audit trail" in text_of(second)
    assert "is intact" in text_of(client.get(give_code(client, str(head), second).url))
    assert not alarms()


def test_the_same_code_given_again_raises_the_alarm(world, client_of):
    client, code = client_of(world.auditor), f"1:{'a' * 64}"
    give_code(client, code)
    asked = give_code(client, code)
    assert not alarms()
    assert "was rewritten" in text_of(client.get(give_code(client, f" {code.upper()}.", asked).url))
    assert alarms() == 1


def test_a_fault_names_fields_as_the_pages_do(world):
    certify(world, world.sm, number="CC/77")
    sql("UPDATE certificates_certificate SET last_day = %s", in_days(2000))
    finding = services.verify().findings.get(text__contains="differs from the audit trail")
    assert finding.text.endswith("in: Valid up to.")
    assert "last day" not in finding.text_hi
    assert "Valid" not in finding.text_hi
