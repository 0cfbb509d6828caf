from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command

from core.dates import today
from core.notices.models import Notice
from quizzes.rulebook.circulation import unacknowledged
from quizzes.rulebook.models import Rule, RuleVersion, Slip
from quizzes.rulebook.services import drafting, publishing
from tests.pages import text_of
from tests.quizzes.rulebook.steps import CLAUSES, draft, published
from tests.refusals import refused

pytestmark = pytest.mark.usefixtures("book")


def in_force(reference, days=0):
    versions = RuleVersion.objects.in_force_on(today() + timedelta(days=days))
    return versions.filter(rule__reference=reference).first()


def test_a_slip_takes_effect_on_its_day_and_not_before(world):
    slip = published(world, draft(world, reference="gr199", days=3))
    assert (in_force("GR 199", 2).slip, in_force("GR 199", 3).slip) == (None, slip)
    call_command("verify_audit")


def test_a_deleted_rule_leaves_the_book_and_can_be_added_again(world):
    published(world, draft(world, "delete"))
    assert in_force("GR 199") is None
    published(world, draft(world, "add", number=51))
    assert in_force("GR 199").slip.number == 51


@pytest.mark.parametrize(
    ("code", "details"),
    [
        ("rule_exists", {"change": "add"}),
        ("no_such_rule", {"reference": "GR 900"}),
        ("no_rule_number", {"reference": "wind"}),
        ("other_book", {"reference": "Para 19"}),
        ("slip_number_taken", {"number": 8}),
        ("no_wording", {"clauses": []}),
        ("label_twice", {"clauses": CLAUSES * 2}),
    ],
)
def test_a_change_that_the_book_cannot_take_is_refused(world, code, details):
    with refused(code):
        draft(world, **details)


def test_only_what_was_previewed_is_published_and_then_it_is_fixed(world):
    slip = draft(world)
    seen = publishing.fingerprint(slip)
    drafting.set_change(actor=world.principal, slip=slip, change="delete", reference="GR 199")
    with refused("draft_changed"):
        publishing.publish(actor=world.instructor, slip=slip, previewed=seen)
    published(world, slip)
    with refused("slip_published"):
        drafting.discard_draft(actor=world.instructor, slip=slip)


def test_a_draft_cannot_silently_undo_a_slip_published_meanwhile(world):
    first, second = draft(world), draft(world, number=51, days=1)
    published(world, first)
    with refused("overtaken"):
        published(world, second)


def test_a_slip_cannot_come_into_force_before_the_text_it_replaces(world):
    published(world, draft(world, days=5))
    with refused("out_of_order"):
        published(world, draft(world, number=51, days=4))


def test_a_discarded_draft_leaves_nothing(world):
    drafting.discard_draft(actor=world.instructor, slip=draft(world, "add", "SR 900/1"))
    assert not Rule.objects.filter(reference="SR 900/1").exists()


def test_staff_are_told_once_and_acknowledge_once(world, client_of, django_assert_num_queries):
    sm, mts, ti = world.sm, world.mts, world.ti
    assert unacknowledged([sm.pk]) == {}
    slip = published(world, draft(world))
    told = Notice.objects.filter(code="slip.to_acknowledge")
    assert {notice.recipient for notice in told} == {sm, mts}
    assert "Read and acknowledge" in text_of(client_of(sm).get("/"))
    assert publishing.acknowledge(actor=sm, slip=slip) == publishing.acknowledge(actor=sm, slip=slip)
    assert told.unread().get().recipient == mts
    with django_assert_num_queries(2):
        assert unacknowledged([sm.pk, mts.pk, ti.pk]) == {mts.pk: [slip]}
    with refused("already_circulated"):
        publishing.circulate(actor=world.instructor, slip=slip)


def test_the_list_of_slips_says_which_the_reader_has_acknowledged(world, client_of):
    slip, client = published(world, draft(world)), client_of(world.sm)
    assert "Not acknowledged" in text_of(client.get("/rules/slips/"))
    publishing.acknowledge(actor=world.sm, slip=slip)
    assert text_of(client.get("/rules/slips/")).count("Acknowledged") == 1


def test_a_ti_sees_who_has_not_acknowledged_in_their_own_section(world, client_of):
    slip = publishing.circulate(actor=world.instructor, slip=Slip.objects.get(number=9))
    publishing.acknowledge(actor=world.sm, slip=slip)
    late, url = world.mts, f"/rules/slips/{slip.pk}/register/"
    assert client_of(world.other.sm).get(url).status_code == 403
    page = client_of(world.ti).get(url, {"state": "waiting"})
    assert list(page.context["page"]) == [late]
    assert "1 / 2JPA" in text_of(page)
    assert "1 person has not acknowledged it" in text_of(client_of(world.ti).get("/"))


def test_the_form_starts_from_the_present_text_and_grows_without_saving(world, client_of):
    slip, client = draft(world), client_of(world.instructor)
    rule = Rule.objects.get(reference="SR 93(1)/1")
    url = f"/rules/slips/{slip.pk}/rules/{rule.pk}/"
    assert client.get(url).context["form"]["1-digest"].value() == rule.latest_version().clauses.first().digest
    entered = {"title": "Made up", "1-label": "(b)", "1-digest": "Second"}
    assert len(client.post(url, entered | {"more": ""}).context["form"].clause_fields()) == 2
    client.post(url, entered | {"2-label": "(a)", "2-place": "0", "2-official": "First", "3-label": "(c)"})
    assert [clause.label for clause in slip.versions.get(rule=rule).clauses.all()] == ["(a)", "(b)"]


def test_a_pdf_is_known_by_its_content(world, client_of):
    url, client = f"/rules/slips/{Slip.objects.get(number=8).pk}/", client_of(world.instructor)
    assert "must be one of: PDF" in text_of(
        client.post(f"{url}attach/", {"pdf": SimpleUploadedFile("a.pdf", b"<p>")})
    )
    client.post(f"{url}attach/", {"pdf": SimpleUploadedFile("a.txt", b"%PDF-1.4")})
    assert client_of(world.sm).get(f"{url}pdf/").getvalue() == b"%PDF-1.4"


def test_a_slip_is_drafted_published_and_acknowledged_through_the_api(world, api_of):
    api, staff = api_of(world.instructor), api_of(world.sm)
    new = {"book": "DFCR", "number": 50, "issued_on": today(), "in_force_on": today()}
    assert staff.post("/api/v1/slips/", new).status_code == 403
    url = f"/api/v1/slips/{api.post('/api/v1/slips/', new).json()['id']}/"
    change = {"change": "add", "reference": "SR 900/1", "title": "Made up", "clauses": CLAUSES}
    seen = api.post(f"{url}changes/", change, format="json").json()["fingerprint"]
    assert staff.get(url).status_code == 404
    assert api.post(f"{url}publish/", {"previewed": seen}).json()["circulated_at"]
    assert staff.post(f"{url}acknowledge/").json()["slip_number"] == 50
    assert api_of(world.ti).get("/api/v1/acknowledgements/").json()["count"] == 1
    assert api_of(world.other.ti).get("/api/v1/acknowledgements/").json()["count"] == 0
