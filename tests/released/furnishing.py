"""Builds a small demo, and adds each kind of record that the demo lacks.

`recording.py` runs this with a release's own code. No test does.
"""

import io
from contextlib import suppress
from datetime import time, timedelta

import segno
from django.core.management import call_command
from django.test import override_settings
from django.utils import timezone

from competency.certificates.services import issuing, paper, suspending, withdrawing
from competency.refreshers.models import Course
from competency.refreshers.results import services as results
from competency.roster import tasks
from competency.roster.models import SignOn
from competency.roster.sign_on.services import hand_over
from core import uploads
from core.audit import ledger
from core.dates import DAY, at, today
from core.errors import Refusal
from core.imports.importer import Source
from core.imports.importing import STATIONS
from core.imports.jobs.queueing import queue_import
from core.notices.delivery import outbox, sending
from core.staff import codes
from core.staff.models import Person, Place, Policy
from core.staff.services import accounts, people, resets, second_factors
from core.staff.signing import Signer
from core.staff.tokens import create_token, record_of, revoke_token
from quizzes.attempts.answers.services import save_answer
from quizzes.attempts.exams.services import start
from quizzes.attempts.late_answers.services import decide, fingerprint
from quizzes.attempts.models import Attempt, PrintedPaper, Sitting
from quizzes.attempts.models.supervision import undecided_answers
from quizzes.attempts.printed_papers.services import answers_of, enter_answers, print_papers
from quizzes.attempts.regrading.preview import Correction, preview
from quizzes.attempts.regrading.services import regrade
from quizzes.attempts.results.services import finish_overdue
from quizzes.attempts.sittings.services import add_time, open_sitting
from quizzes.bank.marking import right_response
from quizzes.practice.services import open_round

SERVER = ledger.System.COMMAND_LINE
ADDRESS = "127.0.0.1"


def account(name):
    return Person.objects.get(username=name)


def staff(number):
    return Person.objects.get(employee_id=f"D{number:05}")


def furnish(clock):
    """Gives a token of the auditor's."""
    call_command("demo", staff=26, no_serve=True)
    for step in (_careers, _certificates, _courses, _exams, _accounts, _mail):
        clock.shift(timedelta(minutes=10))
        step(clock)
    tasks.sweep()
    return create_token(actor=SERVER, person=account("auditor"), name="Control office")


def _careers(clock):
    people.transfer(actor=SERVER, person=staff(15), place=Place.objects.get(code="FLN"), first_day=today())
    people.change_person(actor=SERVER, person=staff(16), left_on=today() + 5 * DAY)
    people.change_person(actor=SERVER, person=staff(17), medical_due_on=today() + 20 * DAY)
    on_duty = SignOn.objects.filter(person__suspensions=None).earliest("pk")
    hand_over(actor=on_duty.person, sign_on=on_duty)
    stations = Source(b"Stn Code,Station Name,Section,Unit,Corridor\n", "stations.csv")
    queue_import(actor=account("admin"), importer=STATIONS, source=stations, dry_run=True)


def _certificates(clock):
    principal, safety = Signer(account("principal")), Signer(account("safety"))
    suspension = suspending.suspend(signer=safety, person=staff(18), reason="जाँच पूरी होने तक।")
    clock.shift(timedelta(hours=1))
    suspending.reinstate(signer=safety, suspension=suspension, reason="Cleared by the inquiry.")
    withdrawing.revoke(signer=principal, certificate=staff(19).certificates.get(), reason="Found unfit.")

    scan = io.BytesIO()
    segno.make("A made-up scan").save(scan, kind="png")
    name = uploads.store(scan.getvalue(), uploads.SCANS)
    written = paper.Paper("mts", "ZRTI/77", "ZRTI Udaipur", today() - 30 * DAY, today() + 700 * DAY, name)
    paper.record_paper(signer=principal, person=staff(14), paper=written)

    promoted = issuing.Candidate(staff(23), marks=88, cadre="sm")
    renewed = [issuing.Candidate(staff(number), marks=75) for number in (15, 17, 24)]
    _, *certificates = issuing.issue(signer=principal, candidates=[promoted, *renewed], examined_on=today())
    people.change_person(actor=SERVER, person=staff(23), post="ASM", grade="E0")
    # Each of these voids would bring older cover back. The last is left waiting.
    agreed, refused, _ = (
        withdrawing.void(signer=principal, certificate=each, reason="Wrong person.") for each in certificates
    )
    withdrawing.decide_void(signer=safety, request=agreed, agree=True)
    withdrawing.decide_void(signer=safety, request=refused, agree=False, reason="It is the right person.")


def _courses(clock):
    principal, course = Signer(account("principal")), Course.objects.filter(last_day__lt=today()).get()
    # Nobody gets two certificates on one day.
    clock.move_to(at(today() + DAY, time(9)))
    first, *others = course.bookings.order_by("pk")
    sheet = [results.Entry(each.person, "passed", 80) for each in others]
    sheet.append(results.Entry(first.person, "absent"))
    results.sign_results(signer=principal, course=course, entries=sheet)
    failed = results.Entry(first.person, "failed", 30)
    results.correct_result(signer=principal, booking=first, entry=failed, reason="Came, and sat the exam.")


def _exams(clock):
    ti = account("ti")
    quiz = Sitting.objects.filter(examiner=ti).latest("pk").quiz
    sitting = open_sitting(actor=ti, quiz=quiz)
    with suppress(Refusal):
        start(actor=staff(3), quiz=quiz, code="00000000")
    attempt = start(actor=staff(4), quiz=quiz, code=sitting.code)
    added = add_time(actor=ti, attempt=attempt, minutes=5, reason="Power cut.")
    clock.move_to(added.new_deadline + timedelta(minutes=3))
    attempt.refresh_from_db()
    response = right_response(attempt.answers.get(position=1).key)
    save_answer(actor=staff(4), attempt=attempt, position=1, response=response, sequence=1)
    finish_overdue(Attempt.objects.filter(pk=attempt.pk))
    seen = fingerprint(undecided_answers())
    decide(actor=ti, attempt=attempt, accept=True, reason="The network was down.", seen=seen)

    print_papers(actor=ti, quiz=quiz, people=[staff(5), staff(10)])
    sat = PrintedPaper.objects.earliest("pk")
    responses = {each.position: right_response(each.key) for each in answers_of(sat)}
    enter_answers(actor=ti, paper=sat, sat_on=today(), responses=responses)

    principal = account("principal")
    voiding = Correction(version=attempt.answers.filter(version__isnull=False).earliest("position").version)
    digest = preview(actor=principal, correction=voiding).digest
    regrade(actor=principal, correction=voiding, reason="It can be read in two ways.", previewed=digest)
    start(actor=staff(9), quiz=quiz, code=open_sitting(actor=ti, quiz=quiz).code)
    open_round(actor=account("sm"))


def _accounts(clock):
    accounts.issue_password_code(actor=account("admin"), person=staff(20))
    resets.ask(actor=account("admin"), person=account("area"), reason="Lost the phone.")
    revoked = create_token(actor=SERVER, person=account("keeper"), name="Old kiosk", read_only=True)
    revoke_token(actor=SERVER, token=record_of(revoked))
    # The demo asks for no second factor, and so takes none.
    _call_it_a_demo(False)
    seed = "made up"
    code = codes.authenticator(seed).at(timezone.now())
    second_factors.set_up(actor=account("snt"), present="demo", seed=seed, code=code, address=ADDRESS)
    _call_it_a_demo(True)
    with suppress(Refusal):
        accounts.use_password_code(username="D00020", code="wrong", password="made up", address=ADDRESS)


def _call_it_a_demo(is_demo):
    with ledger.writing():
        policy = Policy.objects.get()
        policy.is_demo = is_demo
        ledger.save(policy, "demo.built", SERVER)


@override_settings(EMAIL_URL="memorymail://", EMAIL_BACKEND="django.core.mail.backends.locmem.EmailBackend")
def _mail(clock):
    """Leaves one letter sent, one that failed, and others waiting."""
    ti = Signer(account("ti"))
    for number in (11, 12):
        people.change_person(actor=SERVER, person=staff(number), email=f"staff{number}@example.org")
    suspension = suspending.suspend(signer=ti, person=staff(11), reason="Unwell on duty.")
    sending.send_due()
    clock.shift(timedelta(hours=2))
    suspending.reinstate(signer=ti, suspension=suspension, reason="Declared fit.")
    suspending.suspend(signer=ti, person=staff(12), reason="Passed a signal at danger.")
    outbox.mark_failed(outbox.next_letter(staff(11).pk))
