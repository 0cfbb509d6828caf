import pytest
from django.core.management import call_command

from competency.refreshers.models import SecondFailure
from competency.refreshers.resits import services
from core.errors import Refusal
from core.notices.ending import end_untrue_for
from core.notices.models import Notice
from tests.competency.refreshers.marks.steps import fill, finished, held_course, sign
from tests.competency.refreshers.marks.test_results import correct
from tests.competency.refreshers.steps import sat_course
from tests.competency.steps import in_days
from tests.pages import review_and_sign, text_of
from tests.quizzes.steps import ready_exam, sit_exam
from tests.world import PASSWORD, signer


def book(world, booking, days=0):
    return services.book(actor=world.instructor, booking=booking, day=in_days(days))


def told(person):
    end_untrue_for(person)
    codes = Notice.objects.filter(recipient=person).pending().values_list("code", flat=True)
    return sorted(code for code in codes if code.startswith(("course.", "resit.")))


def test_a_passed_resit_gives_the_certificate(world, client_of):
    booking, client = finished(world, world.sm, 80, 20), client_of(world.principal)
    assert told(world.ti) == ["course.may_resit"]
    resit = book(world, booking, 5)
    with pytest.raises(Refusal, match="The resit is on"):
        services.draft_result(actor=world.principal, resit=resit, marks="40")
    with pytest.raises(Refusal, match="is held from"):
        book(world, booking, 370)
    assert book(world, booking) == book(world, booking) == resit
    assert told(world.ti) == ["resit.booked"]
    assert "Sign the resit" in text_of(client.get("/"))
    review_and_sign(client, f"/refreshers/resits/{resit.pk}/sign/", {"marks": "40"})
    assert world.sm.certificates.get().marks == 80
    assert told(world.ti) == ["course.passed"]
    assert not world.sm.actions.open().exists()
    assert "Oral: passed at the resit" in text_of(client.get(booking.get_absolute_url()))
    with pytest.raises(Refusal, match="already signed"):
        services.sign_result(signer=signer(world.principal), resit=resit, marks="40")
    call_command("verify_audit")


def test_a_failed_resit_is_put_before_the_safety_officer(world, client_of):
    booking, client = finished(world, world.sm, 50, 40), client_of(world.safety)
    services.sign_result(signer=signer(world.principal), resit=book(world, booking), marks="55")
    with pytest.raises(Refusal, match="One resit"):
        book(world, booking)
    assert "course.second_failure" in told(world.safety)
    assert "Second failure" in text_of(client.get("/"))
    failure = SecondFailure.objects.get()
    with pytest.raises(Refusal):
        services.decide(actor=world.ti, failure=failure, decision="Nothing")
    page = client.get(url := failure.get_absolute_url())
    assert (
        client.post(url, dict(page.context["guards"]) | {"decision": "Two weeks under watch"}).status_code
        == 302
    )
    assert "course.second_failure" not in told(world.safety)
    assert "Second failure" not in text_of(client.get("/"))
    shown = text_of(client_of(world.ti).get(url))
    assert all(each in shown for each in ("Written 50/100", "Written 55/100", "Two weeks under watch"))


def test_failing_the_course_again_is_a_second_failure_until_one_is_corrected(world):
    first = finished(world, world.sm, 10, 40)
    finished(world, world.sm, 10, 10, purpose="special", gives="nothing")
    assert not SecondFailure.objects.exists()
    second = sat_course(world, world.sm, "failed")
    assert [(each.earlier, each.booking) for each in SecondFailure.objects.before(world.safety)] == [
        (first, second)
    ]
    correct(world, first, "AB")
    assert not SecondFailure.objects.before(world.safety)
    assert "course.second_failure" not in told(world.safety)


def test_a_correction_cancels_a_needless_resit_and_two_papers_have_none(world):
    resit = book(world, booking := finished(world, world.sm, 10, 40), 3)
    correct(world, booking, 70)
    resit.refresh_from_db()
    assert resit.cancelled
    assert "resit.booked" not in told(world.ti)
    with pytest.raises(Refusal, match="every paper but one"):
        book(world, finished(world, world.person(), 10, 10))


def test_only_an_exam_taken_since_fills_the_resit(world):
    paper = {"mode": "written", "maximum": 50, "pass_mark": 30, "exam": ready_exam(world)}
    course = held_course(world, world.sm, papers=[paper])
    booking = fill(world, course, world.sm)
    sit_exam(world, world.sm, passing=False)
    sign(world, course)
    resit = book(world, booking)
    assert paper["exam"].assignments.get().person == world.sm
    with pytest.raises(Refusal, match="Give the marks"):
        services.sign_result(signer=signer(world.principal), resit=resit)
    again = sit_exam(world, world.sm)
    assert services.sign_result(signer=signer(world.principal), resit=resit).certificate.exam == again


def test_the_api_goes_from_marks_through_a_resit(world, api_of):
    course, api = held_course(world, world.sm), api_of(world.principal)
    written, oral = (each.pk for each in course.kind.papers.all())
    who, proof = {"employee_id": world.sm.employee_id}, {"password": PASSWORD}

    def post(path, body):
        return api.post(f"/api/v1/{path}/", body, format="json")

    cells = [who | {"day": str(in_days(0)), "value": "P"}, who | {"paper": written, "value": 70}]
    assert (
        post(
            f"courses/{course.pk}/marks", {"cells": [*cells, who | {"paper": oral, "value": 51}]}
        ).status_code
        >= 400
    )
    assert api.get(f"/api/v1/courses/{course.pk}/marks/").json()["results"][0]["attendance"] == {}
    [row] = post(f"courses/{course.pk}/marks", {"cells": [*cells, who | {"paper": oral, "value": 5}]}).json()[
        "results"
    ]
    assert (row["outcome"], row["percent"]) == ("failed", 50)
    assert post(f"courses/{course.pk}/results", proof).json()["stage"] == "finished"
    resit = post("resits", {"booking": row["booking"], "day": str(in_days(0))}).json()
    assert post(f"resits/{resit['id']}/sign", proof | {"marks": 3}).json()["result"]["outcome"] == "failed"
    assert len(api.get("/api/v1/second-failures/").json()["results"]) == 1
    true = {"papers": [{"paper": oral, "marks": 30}], "reason": "A nought was dropped"}
    assert post(f"bookings/{row['booking']}/correct-marks", proof | true).json()["state"] == "passed"
    assert api.get("/api/v1/second-failures/").json()["results"] == []
