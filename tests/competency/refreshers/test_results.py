import pytest
from django.core.management import call_command

from competency.certificates.models import Certificate
from competency.refreshers.bookings.services import withdraw
from competency.refreshers.courses import services as courses
from competency.refreshers.models import Result
from competency.refreshers.results.services import Entry, sign_results
from core.errors import Refusal
from core.notices.models import Notice
from tests.competency.extensions.steps import afresh, open_case
from tests.competency.refreshers.steps import add_course, nominate, states
from tests.competency.steps import in_days
from tests.pages import review_and_sign, text_of
from tests.quizzes.steps import ready_exam, sit_exam
from tests.world import PASSWORD, signer


def test_one_signature_covers_the_whole_sheet(world, client_of):
    course, people = add_course(world, starts=0, days=1, seats=4), [world.person() for _ in range(5)]
    nominate(world, course, *people)
    sheet = {f"marks_{person.pk}": 80 for person in people[:2]}
    for person, outcome in zip(people, ["passed", "passed", "failed", "absent"], strict=False):
        sheet[f"outcome_{person.pk}"] = outcome
    client = client_of(world.principal)
    assert "Waiting for your results" in text_of(client.get("/"))
    review_and_sign(client, f"{course.get_absolute_url()}results/", sheet)
    assert states(course) == ["passed", "passed", "failed", "absent", "withdrawn"]
    assert {each.person for each in Certificate.objects.all()} == set(people[:2])
    assert len({each.signature for each in [*Certificate.objects.all(), *Result.objects.all()]}) == 1
    certificate = Certificate.objects.first()
    assert certificate.number in text_of(client.get(course.get_absolute_url()))
    assert client.get(certificate.get_absolute_url()).status_code == 200
    call_command("verify_audit")


def test_the_courses_exam_fills_in_the_sheet(world, client_of):
    course, exam, weak = add_course(world, starts=0, days=1), ready_exam(world), world.person()
    nominate(world, course, world.sm, weak)
    courses.assign_exam(actor=world.instructor, course=course, exam=exam)
    assert {each.person for each in exam.assignments.all()} == {world.sm, weak}
    sat = [sit_exam(world, world.sm), sit_exam(world, weak, passing=False)]
    client, url = client_of(world.principal), f"{course.get_absolute_url()}results/"
    review_and_sign(client, url, {field.name: field.value() for field in client.get(url).context["form"]})
    assert {each.exam: each.outcome for each in Result.objects.all()} == {sat[0]: "passed", sat[1]: "failed"}
    assert world.sm.certificates.get().marks == 100


def test_every_faulty_line_of_the_sheet_is_marked_at_once(world, client_of):
    course, people = add_course(world, starts=0, days=1, seats=4), [world.person() for _ in range(4)]
    nominate(world, course, *people)
    lines, sheet = [("passed", ""), ("passed", 70), ("absent", 10), ("passed", "")], {}
    for person, (outcome, marks) in zip(people, lines, strict=True):
        sheet |= {f"outcome_{person.pk}": outcome, f"marks_{person.pk}": marks}
    form = client_of(world.principal).post(f"{course.get_absolute_url()}results/", sheet).context["form"]
    assert set(form.errors) == {f"marks_{people[line].pk}" for line in (0, 2, 3)}


def test_a_failure_is_told_and_bars_the_extension(world):
    case, course, safety = open_case(world), add_course(world, starts=0, days=1), world.safety
    [booking] = nominate(world, course, world.sm)
    with pytest.raises(Refusal, match="principal gives the result"):
        withdraw(actor=world.ti, booking=booking)
    sign_results(signer=signer(world.principal), course=course, entries=[Entry(world.sm, "failed", 30)])
    assert {each.recipient for each in Notice.objects.filter(code="course.failed")} == {
        world.sm,
        world.ti,
        safety,
    }
    assert afresh(case).closed_because == "failed_refresher"
    with pytest.raises(Refusal, match="failed it"):
        open_case(world, certificate=case.certificate)


def test_a_sheet_must_be_whole_and_is_signed_once(world):
    course = add_course(world, starts=0, days=1)
    nominate(world, course, world.sm)
    absent = Entry(world.sm, "absent")

    def refused(*entries):
        with pytest.raises(Refusal) as refusal:
            sign_results(signer=signer(world.principal), course=course, entries=entries)
        return refusal.value.code

    assert refused() == "result_missing"
    assert refused(absent, Entry(world.mts, "absent")) == "not_on_course"
    assert refused(Entry(world.sm, "passed")) == "no_result"
    assert refused(Entry(world.sm, "absent", 50)) == "absent_with_marks"
    sign_results(signer=signer(world.principal), course=course, entries=[absent])
    assert refused(absent) == "results_signed"


def test_the_api_goes_from_course_to_certificate(world, api_of):
    principal, ti, day = api_of(world.principal), api_of(world.ti), str(in_days(0))
    terms = {"institute": world.institute.pk, "cadre": world.sm.cadre, "first_day": day, "last_day": day}
    assert ti.post("/api/v1/courses/", terms | {"seats": 1}, format="json").status_code in (400, 403)
    pk = principal.post("/api/v1/courses/", terms | {"seats": 1}, format="json").json()["id"]
    who = {"employee_id": world.sm.employee_id}
    assert ti.post("/api/v1/bookings/", who | {"course": pk}, format="json").json()["state"] == "booked"
    sheet = {"password": PASSWORD, "results": [who | {"outcome": "passed", "marks": 70}]}
    assert (
        principal.post(f"/api/v1/courses/{pk}/results/", sheet, format="json").json()["stage"] == "finished"
    )
    [booking] = ti.get("/api/v1/bookings/").json()["results"]
    assert booking["result"]["certificate"] == world.sm.certificates.get().pk
