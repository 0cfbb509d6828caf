import pytest
from django.core.management import call_command

from competency.qualifications.services import holders
from competency.refreshers.marks.sheet import rows_of
from competency.refreshers.results.services import Entry, amended, correct_result, draft_results, sign_results
from core.errors import Refusal
from core.notices.models import Notice
from core.staff.services.people import change_person
from core.staff.signing import Signer
from tests.competency.extensions.steps import afresh, open_case
from tests.competency.oversight.assessment_steps import a_checklist, assess, void
from tests.competency.qualifications.steps import first_aid
from tests.competency.refreshers.marks.steps import fill, finished, held_course, sign
from tests.competency.refreshers.steps import add_course, nominate, states
from tests.competency.steps import in_days
from tests.pages import review_and_sign, text_of
from tests.quizzes.regrading.steps import Exam
from tests.world import signer


def correct(world, booking, written):
    entry = amended(booking, {booking.course.kind.papers.first().pk: str(written)})
    return correct_result(
        signer=signer(world.principal), booking=booking, entry=entry, reason="Added wrongly"
    )


def leave(world, person):
    change_person(actor=world.admin, person=person, left_on=in_days(-1))


def as_opened(client, url):
    return {field.name: field.value() or "" for field in client.get(url).context["form"]}


def test_the_sheet_is_worked_out_and_one_who_left_is_set_aside(world, client_of):
    good, weak, away, gone = people = [world.person() for _ in range(4)]
    course, client = held_course(world, *people, days=2), client_of(world.principal)
    fill(world, course, good, 80, 40.5)
    fill(world, course, weak, 80, 29)
    leave(world, gone)
    url = f"{course.get_absolute_url()}results/"
    assert "Not entered: Attendance, Written, Oral" in str(
        client.post(url, as_opened(client, url)).context["form"].errors
    )
    fill(world, course, away, days="PA")
    hidden = client.post(url, as_opened(client, url) | {f"reason_{weak.pk}": "Unwell"})
    assert "failed a paper, so cannot be set aside" in text_of(hidden)
    review_and_sign(client, url, as_opened(client, url))
    assert states(course) == ["passed", "failed", "absent", "set_aside"]
    assert good.certificates.get().marks == 80
    shown = text_of(client.get(course.get_absolute_url()))
    assert all(
        each in shown for each in ("Oral 40.5/50", "Short of attendance", "Left service", "Book a resit")
    )
    told = [
        str(each) for each in Notice.objects.filter(recipient=world.ti, about=weak, code="course.may_resit")
    ]
    assert "did not pass Oral" in told[0]
    assert "No local extension" in told[0]
    assert weak.actions.open().exists()
    call_command("verify_audit")


def test_one_who_left_no_longer_stops_a_plain_sheet(world, client_of):
    course, gone, client = add_course(world, starts=0, days=1), world.person(), client_of(world.principal)
    nominate(world, course, world.sm, gone)
    url = f"{course.get_absolute_url()}results/"
    with pytest.raises(Refusal, match="reason for setting"):
        sign(world, course, Entry(world.sm, "absent"), Entry(gone, "set_aside"))
    sheet = {f"outcome_{world.sm.pk}": "passed", f"marks_{world.sm.pk}": 70}
    review_and_sign(client, url, sheet | {f"outcome_{gone.pk}": "set_aside", f"reason_{gone.pk}": "Resigned"})
    assert states(course) == ["passed", "set_aside"]
    assert "Resigned" in text_of(client.get(course.get_absolute_url()))
    assert "Resigned" in str(Notice.objects.get(recipient=world.ti, code="course.set_aside"))


def test_a_result_is_never_given_by_hand_nor_signed_unseen(world):
    course = held_course(world, world.sm)
    booking = fill(world, course, world.sm, 10, 40)
    with pytest.raises(Refusal, match="follows from"):
        sign(world, course, Entry(world.sm, "passed", 90))
    seen = draft_results(actor=world.principal, course=course).digest
    fill(world, course, world.sm, 11)
    with pytest.raises(Refusal, match="changed while"):
        sign_results(signer=Signer(world.principal, seen), course=course)
    sign(world, course)
    with pytest.raises(Refusal, match="follows from"):
        correct_result(
            signer=signer(world.principal), booking=booking, entry=Entry(world.sm, "passed", 90), reason="So"
        )


def test_wrong_marks_are_put_right(world, client_of):
    booking, client = finished(world, world.sm, 17, 40), client_of(world.principal)
    with pytest.raises(Refusal, match="already on record"):
        correct(world, booking, 17)
    url, written = f"/refreshers/bookings/{booking.pk}/correct/", booking.course.kind.papers.first()
    review_and_sign(
        client, url, as_opened(client, url) | {f"paper_{written.pk}": "71", "reason": "Digits swapped"}
    )
    assert world.sm.certificates.get().marks == 74
    assert not world.sm.actions.open().exists()
    with pytest.raises(Refusal, match="voided"):
        correct(world, booking, 17)
    call_command("verify_audit")


def test_a_pass_gives_a_qualification_or_nothing_and_a_failure_bars_nothing(world):
    case, terms = (
        open_case(world),
        {"purpose": "special", "gives": "qualification", "qualification": first_aid(world)},
    )
    booking = finished(world, world.sm, 90, 40, **terms)
    assert booking.result.qualification == world.sm.qualifications.get()
    with pytest.raises(Refusal, match="voided"):
        correct(world, booking, 9)
    holders.void(
        signer=signer(world.principal), qualification=booking.result.qualification, reason="Wrong marks"
    )
    assert correct(world, booking, 9).outcome == "failed"
    assert afresh(case).is_open
    other = finished(world, person := world.person(), 90, 40, purpose="special", gives="nothing")
    assert (other.state, person.certificates.count()) == ("passed", 0)
    assert correct(world, other, 9).outcome == "failed"
    call_command("verify_audit")


def test_an_assessment_fills_a_paper_until_it_is_signed(world):
    checklist = a_checklist()
    paper = {"mode": "practical", "maximum": 30, "pass_mark": 15, "checklist": checklist.checklist_id}
    course = held_course(world, world.sm, papers=[paper], attendance_needed=0)

    def standing():
        [row] = rows_of(course)
        return row.scores[0].marks, row.outcome

    grave = assess(world.instructor, world.sm, checklist, not_met=[0])
    fill(world, course, world.sm, 20)
    assert standing() == ("20", "failed")
    fill(world, course, world.sm, 25)
    assert "typed over the 20" in " ".join(draft_results(actor=world.principal, course=course).warnings)
    fill(world, course, world.sm, "")
    void(world.instructor, grave)
    assert standing() == ("", None)
    slight = assess(world.instructor, world.sm, checklist, not_met=[1])
    sign(world, course)
    void(world.instructor, slight)
    assert standing() == ("20", "passed")
    assert Notice.objects.get(code="course.assessment_voided").recipient == world.principal


def test_an_exam_fills_a_paper_and_is_followed_through_a_regrade(world):
    exam, late = Exam(world), world.person()
    papers = [{"mode": "written", "maximum": 50, "pass_mark": 30, "exam": exam.quiz}]
    open_, signed = (
        held_course(world, each, papers=papers, attendance_needed=0) for each in (world.sm, late)
    )
    for person in (world.sm, late):
        exam.sit(person, "green red white")
    sign(world, signed)
    exam.regrade()
    found = [(row.scores[0].marks, row.outcome) for each in (open_, signed) for row in rows_of(each)]
    assert found == [("33.33", "passed"), ("16.66", "failed")]
    assert Notice.objects.get(code="course.exam_overturned").about == late
