"""Observed work: one assessment that went well, one with a slip, and one that the TI must decide on."""

from datetime import timedelta

from competency.oversight.assessments.findings import Mark
from competency.oversight.assessments.services import record_assessment
from competency.oversight.checklists import shipped
from competency.oversight.models import ChecklistVersion
from competency.oversight.rules import Finding
from core.audit.ledger import System
from core.dates import today
from core.staff.models import Person
from core.staff.roles import Role
from core.staff.signing import Signer
from dfcc_training.demo.people import Cast


def prepare(cast: Cast) -> None:
    shipped.load(System.COMMAND_LINE)
    ti, instructor = cast.officers[Role.TI], cast.officers[Role.INSTRUCTOR]
    _observe(ti, cast.sm, days_ago=12, remark="Calm and methodical throughout.")
    _observe(ti, cast.mts, days_ago=5, fails_critical=False, note="Did it only after a reminder.")
    _observe(
        instructor, cast.case_mts[0], days_ago=1, fails_critical=True, note="Left out. I stopped the work."
    )


def _observe(
    assessor: Person,
    person: Person,
    *,
    days_ago: int,
    fails_critical: bool | None = None,
    note: str = "",
    remark: str = "",
) -> None:
    checklist = ChecklistVersion.objects.current().filter(cadre__in=["", person.cadre]).earliest("pk")
    items = list(checklist.items.all())
    failed = next((item for item in items if item.safety_critical == fails_critical), None)
    record_assessment(
        signer=Signer(assessor),
        person=person,
        checklist=checklist,
        observed_on=today() - timedelta(days_ago),
        findings={
            item.pk: Mark(Finding.NOT_MET, note) if item == failed else Mark(Finding.MET) for item in items
        },
        remark=remark,
    )
