"""Every report, in the order of the index."""

from core.staff.models import Person
from core.staff.roles import Role
from dfcc_training.portal.reports.catalogue import duties, exams, register, renewals, signatures, slips
from dfcc_training.portal.reports.report import Report

REPORTS = (
    register.REGISTER,
    renewals.DUE,
    renewals.ON_EXTENSION,
    signatures.SIGNATURES,
    duties.DUTIES,
    slips.SLIPS,
    exams.EXAMS,
)
REPORT_READERS = tuple(role for role in Role if any(role in report.roles for report in REPORTS))


def reports_for(user: Person) -> list[Report]:
    return [report for report in REPORTS if user.holds(*report.roles)]
