"""Made-up extension cases: one at each step of both routes, and some that have ended."""

from collections.abc import Callable

from competency.certificates.models import Certificate
from competency.extensions import services
from competency.extensions.models import Case
from competency.extensions.rules import Action
from competency.extensions.statements import Move
from competency.oversight.assessments.findings import Mark
from competency.oversight.assessments.services import record_assessment
from competency.oversight.models import ChecklistVersion
from competency.oversight.rules import Finding
from core.dates import DAY, today
from core.staff.models import Person
from core.staff.roles import Role
from core.staff.signing import Signer
from quizzes.attempts.models import Attempt
from quizzes.attempts.results import evidence

_CIRCUMSTANCES = (
    "Every refresher course before the validity ends is full.",
    "The course booked for this month was called off, and the next begins after the validity ends.",
    "The station would fall below its minimum strength, and no reliever is free until next quarter.",
)
_REMARKS = {
    Role.TI: "Knows the station working rules, shunting and what to do in an emergency.",
    Role.SNT: "Works the panel correctly, and knows the steps when points or signals fail.",
}


def prepare(
    *,
    ti: Person,
    snt: Person,
    safety: Person,
    area: Person,
    sms: list[Person],
    mts: list[Person],
    sit: Callable[..., Attempt],
) -> None:
    """Takes seven SMs and three MTS of the TI's section, each due for the refresher."""
    _, with_snt, with_ti, with_safety, granted, failed, sent_back = (_open(ti, person) for person in sms)
    _, with_area, granted_mts = (_open(ti, person) for person in mts)
    for case, share_right in ((with_safety, 0.9), (granted, 1.0), (with_area, 0.8), (failed, 0.3)):
        sit(case.person, share_right=share_right)
    for case in (with_ti, granted):
        _watch(ti, case.person)
    for case in (with_snt, with_safety, granted, sent_back, with_area, granted_mts):
        _endorse(ti, Role.TI, case)
    for case in (with_ti, with_safety, granted, sent_back):
        _endorse(snt, Role.SNT, case)
    _sign(ti, failed, Move(Action.FAIL, "Unsure of how to pass a train at a failed signal.", today()))
    _sign(safety, sent_back, Move(Action.SEND_BACK, "Please examine on the latest correction slips too."))
    for officer, case in ((safety, granted), (area, granted_mts)):
        last_day = max(case.certificate.last_day, today()) + 120 * DAY
        _sign(officer, case, Move(Action.GRANT, "Book the first course that has a seat.", last_day=last_day))


def _open(ti: Person, person: Person) -> Case:
    certificate = Certificate.objects.not_voided().filter(person=person).latest("starts_at")
    circumstances = _CIRCUMSTANCES[person.pk % len(_CIRCUMSTANCES)]
    return services.open_case(actor=ti, certificate=certificate, circumstances=circumstances)


def _watch(ti: Person, person: Person) -> None:
    checklist = ChecklistVersion.objects.current().get(checklist__key="material-train")
    findings = {item.pk: Mark(Finding.MET) for item in checklist.items.all()}
    record_assessment(
        signer=Signer(ti), person=person, checklist=checklist, observed_on=today(), findings=findings
    )


def _endorse(examiner: Person, role: Role, case: Case) -> None:
    exam = next(iter(evidence.usable_for([case.person])[case.person_id]), None)
    assessment = case.person.assessments.values_list("pk", flat=True).first()
    _sign(examiner, case, Move(Action.ENDORSE, _REMARKS[role], today(), exam, assessment=assessment))


def _sign(officer: Person, case: Case, move: Move) -> None:
    services.sign_step(signer=Signer(officer), case=case, move=move)
