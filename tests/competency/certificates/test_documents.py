import pytest
import time_machine
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from competency.certificates.documents import printing
from competency.certificates.models import Certificate
from competency.certificates.services import issuing
from competency.refreshers.results.services import Entry, sign_results
from core.dates import show_day, show_moment, start_of, today
from core.staff.models import Policy
from core.staff.services.people import change_person, transfer
from core.staff.services.places import change_place
from tests.competency.certificates.fates import certificate_that_is, extend
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.steps import certify, in_days, issue
from tests.pdfs import codes_in, pictures_of, texts_of
from tests.quizzes.steps import ready_exam, sit_exam
from tests.world import SERVER, signer

MARKS = ["EXPIRED", "OFF TRAIN DUTY", "REVOKED", "SUPERSEDED", "VOIDED", "LEFT SERVICE"]


@pytest.fixture
def printed(world, client_of):
    return lambda certificate: client_of(world.principal).get(f"/certificates/{certificate.pk}/pdf/").content


def test_it_gives_every_signature_on_one_page(world, printed):
    certificate = issue(world, world.sm, last_day=in_days(10))
    extend(world, certificate, in_days(40))
    extend(world, certificate, in_days(70), remark="Sound on #shunting *and* points")
    [text] = texts_of(printed(certificate))
    signed_at = certificate.extensions.last().signed_at
    for fact in (certificate.number, world.sm.name, "SM/ASM", "DFCCIL Training Institute", "80"):
        assert fact in text
    for fact in (show_day(in_days(10)), show_day(in_days(70)), show_moment(signed_at), "#shunting *and*"):
        assert fact in text
    assert [text.count(f"Jaipur {role}") for role in ("principal", "ti", "snt", "safety")] == [1, 2, 2, 2]
    assert not any(mark in text for mark in [*MARKS, "MADE UP", "[U+", "Entered by"])


def test_the_code_scans_from_a_coarse_print(world, printed, settings, api_of):
    certificate = issue(world, world.sm)
    [page] = pictures_of(printed(certificate), dpi=100)
    assert codes_in(page) == [f"http://testserver/check/{certificate.token}/"]
    settings.BASE_URL = "https://training.example.org"
    address = f"https://training.example.org/check/{certificate.token}/"
    assert codes_in(pictures_of(printed(certificate), dpi=100)[0]) == [address]
    assert (
        api_of(world.sm).get(f"/api/v1/certificates/{certificate.pk}/check-address/").data["url"] == address
    )


@pytest.mark.parametrize("mark", MARKS)
def test_a_certificate_out_of_force_is_marked(world, printed, mark):
    fate = "suspended" if mark == "OFF TRAIN DUTY" else mark.lower().replace(" ", "_")
    [text] = texts_of(printed(certificate_that_is(fate, world)))
    assert [each for each in MARKS if each in text] == [mark]


def test_a_reprint_gives_the_same_facts_after_everything_is_renamed(world, printed):
    certificate = issue(world, world.sm, last_day=in_days(10))
    extend(world, certificate, in_days(40))
    with time_machine.travel(start_of(in_days(1)), tick=False):
        before = texts_of(printed(certificate))
        for person in (world.sm, world.principal, world.ti, world.safety):
            change_person(actor=SERVER, person=person, name="Renamed", designation="Promoted")
        change_person(actor=SERVER, person=world.sm, post="Controller", employee_id="777")
        transfer(actor=SERVER, person=world.sm, place=world.other.station, first_day=today())
        for place in (world.institute, world.section, world.unit):
            change_place(actor=SERVER, place=place, name=f"New {place.kind}")
        assert texts_of(printed(certificate)) == before


def test_paper_says_so_and_that_it_was_entered_late(world, printed):
    certify(world, world.sm, last_day=in_days(-6))
    Policy.objects.update_or_create(pk=Policy.current().pk, defaults={"is_demo": True})
    [text] = texts_of(printed(certify(world, world.sm)))
    for words in ("not the original", "From paper", "Entered by", "Entered late", "MADE UP"):
        assert words in text
    assert "Signed electronically" not in text


def test_a_load_from_the_command_line_names_no_signer(world, printed, tmp_path):
    register = tmp_path / "register.csv"
    register.write_text(
        "Employee ID,Name,Post,Grade,Station,Certificate No,Issued On\n"
        f"41,Meena,SM,E1,{world.station.code},Z/1,{show_day(in_days(-9))}\n"
    )
    call_command("import_register", str(register))
    [text] = texts_of(printed(Certificate.objects.get()))
    assert "imported register" in text
    assert "command line" in text


def test_remarks_too_long_for_a_page_run_on_and_are_not_cut(world, printed):
    certificate = issue(world, world.person(name="W" * 120), last_day=in_days(10))
    extend(world, certificate, in_days(40), remark="Knows it well. " * 200 + "Finis")
    pages = texts_of(printed(certificate))
    assert " ".join(pages).count("Finis") == 2
    assert all(certificate.number in page for page in pages)


def test_a_course_prints_as_one_file_within_the_readers_scope(world, client_of, api_of):
    course, trainees = add_course(world, starts=1, days=1), [world.sm, world.person()]
    nominate(world, course, *trainees)
    transfer(actor=SERVER, person=trainees[1], place=world.other.station, first_day=today())
    principal, ti = world.principal, world.ti
    assert b"/pdf/" not in client_of(principal).get(course.get_absolute_url()).content
    with time_machine.travel(start_of(in_days(2))):
        entries = [Entry(person, "passed", 75) for person in trainees]
        first, _second = sign_results(signer=signer(principal), course=course, entries=entries)
        link = f"/certificates/batches/{first.signature_id}/pdf/"
        for page in (course.get_absolute_url(), link.removesuffix("pdf/")):
            assert link.encode() in client_of(principal).get(page).content
        assert len(texts_of(client_of(principal).get(link).content)) == 2
        response = api_of(ti).get(f"/api/v1/certificates/{first.certificate_id}/batch-pdf/")
        [page] = texts_of(response.content)
        assert world.sm.name in page


def test_only_those_who_see_the_holder_can_print(world, client, client_of, api_of):
    certificate = issue(world, world.sm)
    page = f"/certificates/{certificate.pk}/pdf/"
    assert client.get(page).status_code == 302
    for url in (page, f"/certificates/batches/{certificate.signature_id}/pdf/"):
        assert client_of(world.other.ti).get(url).status_code == 404
    for end in ("pdf", "batch-pdf", "check-address"):
        assert api_of(world.mts).get(f"/api/v1/certificates/{certificate.pk}/{end}/").status_code == 404
    own = api_of(world.sm).get(f"/api/v1{page}", HTTP_ACCEPT="application/pdf")
    assert (own["Content-Type"], "no-store" in own["Cache-Control"]) == ("application/pdf", True)


def test_a_batch_takes_no_more_statements_than_one(world):
    candidates = [issuing.Candidate(world.person(), marks=70) for _ in range(4)]
    first, *_ = issuing.issue(signer=signer(world.principal), candidates=candidates, examined_on=today())
    counts = []
    for certificates in (Certificate.objects.filter(pk=first.pk), Certificate.objects.all()):
        with CaptureQueriesContext(connection) as queries:
            printing.contents(certificates, "")
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_exam_is_printed_as_it_was_signed(world, printed):
    ready_exam(world)
    exam = sit_exam(world, world.sm)
    marked = world.person()
    candidates = [issuing.Candidate(world.sm, marks=90, exam=exam), issuing.Candidate(marked, marks=70)]
    examined, other = issuing.issue(
        signer=signer(world.principal), candidates=candidates, examined_on=today()
    )
    signed = f"{exam.quiz.title}, {show_day(today())}, 100"
    type(exam.quiz).objects.update(title="Renamed")
    assert signed in texts_of(printed(examined))[0]
    assert signed not in texts_of(printed(other))[0]
