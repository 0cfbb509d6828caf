from datetime import date, time

import pytest
from django.db import transaction
from django.utils import timezone

from competency.certificates.cover import history_of
from competency.certificates.field_check.answer import check
from competency.certificates.importing.exporting import register_sheet
from competency.certificates.models import Certificate, Extension
from competency.certificates.rules.cover import timeline
from competency.certificates.services import withdrawing
from competency.certificates.services.correcting import Details, correct, draft_correction
from competency.extensions.models import Case
from competency.requirements.rules import FOR_EVER
from core.audit import ledger
from core.audit.verification import faults
from core.dates import DAY, EARLIEST_DAY, at, start_of
from core.notices.models import Notice
from core.sheets import write_sheet
from core.staff.models import Person
from tests.competency.certificates.importing.files import EXTENDED, load, load_file, row, tara
from tests.competency.extensions.steps import case_at, open_case
from tests.competency.steps import certify, issue
from tests.pages import review_and_sign, text_of
from tests.pdfs import texts_of
from tests.refusals import refused
from tests.world import PASSWORD, SERVER, signer

ISSUED, ENDS, EXTENDED_TO = date(2024, 6, 1), date(2027, 4, 1), date(2027, 9, 26)


@pytest.fixture(autouse=True)
def _on_a_known_day(time_machine):
    time_machine.move_to(at(date(2027, 3, 10), time(11)))


@pytest.fixture
def held(world):
    return certify(world, world.sm, issued_on=ISSUED, last_day=ENDS, number="CC/24/15")


@pytest.fixture
def extended(world, held):
    case_at(world, "granted", certificate=held)
    return held


def put_right(world, certificate, **details):
    terms = {"certificate": certificate, "details": Details(**details), "reason": "A slip"}
    return correct(signer=signer(world.principal), **terms)


def decide(world, correction, agree=True):
    withdrawing.decide_void(
        signer=signer(world.safety), request=correction.request, agree=agree, reason="Seen"
    )


def present(certificate):
    return Certificate.objects.get(pk=certificate.pk).as_corrected


def cover_of(person):
    spans = timeline(history_of(person), "sm", start_of(EARLIEST_DAY), FOR_EVER)
    return [(span.starts_at, span.ends_at, span.reason) for span in spans]


def test_a_new_number_keeps_the_extension_its_endorsements_and_all_cover(world, extended, client_of):
    before, client = cover_of(world.sm), client_of(world.principal)
    entered = {"number": "CC/24/51", "issued_on": "01.06.2024", "last_day": "01.04.2027", "reason": "A slip"}
    done = review_and_sign(client, f"/certificates/{extended.pk}/correct/", entered)
    new = present(extended)
    assert (done.url, new.number, cover_of(world.sm)) == (new.get_absolute_url(), "CC/24/51", before)
    page = text_of(client.get(done.url))
    assert "Knows the rules" in page
    assert "CC/24/15 → CC/24/51" in page
    printed = texts_of(client.get(f"{done.url}pdf/").getvalue())[0]
    assert "Knows the rules" in printed
    assert "Corrected on" in printed
    assert "a corrected one has replaced it" in text_of(client.get(extended.get_absolute_url()))
    assert "was carried over" in text_of(client.get(Case.objects.get().get_absolute_url()))
    old = check(extended.token)
    assert (old.covered, check(new.token).status) == (False, "on_extension")
    assert "was corrected" in str(old.message)
    told = {notice.recipient for notice in Notice.objects.filter(code="certificate.corrected")}
    assert told == {world.sm, world.ti, world.safety}
    with refused("voided"):
        put_right(world, extended, number="CC/24/51")
    put_right(world, new, number="CC/24/15")
    assert present(extended).extensions.get().as_granted.endorsements.count() == 2
    assert faults() == []


@pytest.mark.parametrize("details", [{"last_day": ENDS + DAY}, {"issued_on": ISSUED - DAY}])
def test_more_validity_waits_for_the_safety_officer(world, extended, client_of, details):
    before, client = cover_of(world.sm), client_of(world.safety)
    correction = put_right(world, extended, **details)
    assert (present(extended), cover_of(world.sm)) == (extended, before)
    with refused("correction_waiting"):
        put_right(world, extended, number="CC/24/16")
    assert "Decide a correction" in text_of(client.get("/"))
    address = f"/certificates/voids/{correction.request_id}/"
    assert "→" in text_of(client.get(address))
    review_and_sign(client, address, {"agree": "yes"})
    new = present(extended)
    assert {name: getattr(new, name) for name in details} == details
    assert new.extended_last_day == EXTENDED_TO
    assert faults() == []


def test_overtaking_a_revoked_certificate_waits_for_the_safety_officer(world, held):
    newer = certify(world, world.sm, issued_on=date(2025, 1, 1))
    withdrawing.revoke(signer=signer(world.principal), certificate=newer, reason="Inquiry")
    assert put_right(world, held, issued_on=date(2025, 2, 1)).request is not None


def test_one_that_no_longer_fits_cannot_be_agreed_but_can_be_refused(world, held, client_of):
    correction = put_right(world, held, number="CC/24/16", last_day=ENDS + DAY)
    certify(world, world.person(), number="CC/24/16")
    with refused("number_taken"):
        decide(world, correction)
    decide(world, correction, agree=False)
    assert present(held) == held
    assert "Correction refused" in text_of(client_of(world.principal).get(held.get_absolute_url()))


@pytest.mark.parametrize(
    ("last_day", "kept", "warning"),
    [(date(2026, 6, 1), [date(2027, 6, 1)], "is cut to 01.06.2027"), (date(2026, 1, 1), [], "does not fit")],
)
def test_only_the_lawful_part_of_an_extension_is_kept(world, extended, last_day, kept, warning):
    details = Details(last_day=last_day)
    statement = draft_correction(
        actor=world.principal, certificate=extended, details=details, reason="A slip"
    )
    assert warning in statement.warnings[0]
    assert put_right(world, extended, last_day=last_day).request is None
    assert [each.last_day for each in present(extended).extensions.all()] == kept
    assert faults() == []


@pytest.mark.parametrize(
    ("details", "code"),
    [
        ({"number": "CC/24/15"}, "nothing_changed"),
        ({"number": "/"}, "incomplete"),
        ({"last_day": date(2072, 4, 1)}, "too_long"),
        ({"issued_on": date(2042, 6, 1)}, "future_issue"),
        ({"issued_on": date(2025, 1, 1)}, "same_day"),
    ],
)
def test_a_correction_keeps_to_the_rule(world, held, details, code):
    certify(world, world.sm, issued_on=date(2025, 1, 1))
    with refused(code):
        put_right(world, held, **details)


def test_what_was_signed_here_keeps_its_moment_and_only_a_principal_corrects(world):
    issued = issue(world, world.sm)
    with refused("signed_here"):
        put_right(world, issued, issued_on=ISSUED)
    with refused("no_authority"):
        correct(signer=signer(world.ti), certificate=issued, details=Details("X/1"), reason="A slip")
    put_right(world, issued, last_day=ENDS)
    assert (present(issued).starts_at, present(issued).signature) == (issued.starts_at, issued.signature)
    case_at(world, "granted", certificate=present(issued))
    assert faults() == []


def test_a_failed_case_is_still_shown_after_a_correction(world, held, client_of):
    case_at(world, "failed", certificate=held)
    put_right(world, held, number="CC/24/16")
    case = open_case(world, certificate=present(held))
    assert "ended as not satisfactory" in text_of(client_of(world.ti).get(case.get_absolute_url()))


def test_an_extension_slipped_onto_a_corrected_entry_is_found(world, extended):
    put_right(world, extended, number="CC/24/16")
    signature = extended.extensions.get().signature
    forged = Extension(
        certificate=present(extended),
        signed_at=timezone.now(),
        last_day=date(2028, 1, 1),
        signature=signature,
    )
    with ledger.writing():
        ledger.save(forged, "extension.carried", SERVER)
    assert any("not what its signature vouches for" in fault for fault in faults())


def test_by_the_api(world, extended, api_of):
    def post(certificate, **details):
        entered = {"password": PASSWORD, "reason": "A slip", **details}
        return api.post(f"/api/v1/certificates/{certificate}/correct/", entered, format="json")

    api = api_of(world.principal)
    done = post(extended.pk, number="CC/24/16")
    new = done.json()
    assert (done.status_code, new["corrects"], new["corrected_by"]) == (201, extended.pk, None)
    assert len(new["extensions"][0]["endorsements"]) == 2
    assert post(new["id"], last_day="2027-04-02").status_code == 202
    [waiting] = api.get("/api/v1/void-requests/").json()["results"]
    assert waiting["correction"] == {
        "number": "CC/24/16",
        "issued_on": "2024-06-01",
        "last_day": "2027-04-02",
    }


@pytest.mark.parametrize("details", [{"number": "z-1"}, {"number": "Z/7"}, {"last_day": date(2025, 7, 1)}])
def test_a_corrected_register_is_exported_and_read_back(world, details):
    assert all((world.station, world.principal))
    mistaken = row(institute=world.institute.name, **EXTENDED)
    with transaction.atomic():
        load(mistaken)
        put_right(world, tara().certificates.get(), **details)
        cover = cover_of(tara())
        exported = write_sheet(*register_sheet(Person.objects.filter(pk=tara().pk)), ending=".csv")
        assert (load_file(exported).errors, load(mistaken).errors) == ([], [])
        assert (cover_of(tara()), tara().certificates.count()) == (cover, 2)
        transaction.set_rollback(True)
    assert load_file(exported).errors == []
    assert cover_of(tara()) == cover
