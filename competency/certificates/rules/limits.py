"""SR 93(1)/1: how long a certificate and its extension may run, and who signs an extension."""

from dataclasses import dataclass
from datetime import date, timedelta

from core.dates import DAY, months_on
from core.staff.posts import Cadre
from core.staff.roles import Role

CERTIFICATE_YEARS = 3
EXTENSION_YEARS = 1
DUE_DAYS = 90
LOCAL_GRADES = ("E0", "E1", "E2", "E3")


def _last_day_of(years: int, first_day: date) -> date:
    """The day before the anniversary. That of 29 February is 1 March."""
    return months_on(first_day, 12 * years) - DAY


def certificate_limit(issued_on: date) -> date:
    """The latest last day of a certificate: clause (a)."""
    return _last_day_of(CERTIFICATE_YEARS, issued_on)


def extension_limit(own_last_day: date) -> date:
    """The latest last day of all extensions of one certificate, however late they are signed: clause (b)."""
    return _last_day_of(EXTENSION_YEARS, own_last_day + DAY)


def window_opens(last_day: date, window_days: int) -> date:
    """The first day on which a case can open. A lapse does not shut the window."""
    return last_day - timedelta(days=window_days)


def may_issue(*, is_dfccil_institute: bool, commissioned_on: date | None, issued_on: date) -> bool:
    """Other institutes issue only until the DFCCIL one is commissioned: clause (a)."""
    return is_dfccil_institute or commissioned_on is None or issued_on < commissioned_on


@dataclass(frozen=True)
class Route:
    examiners: tuple[Role, ...]
    countersigner: Role


SM_ROUTE = Route(examiners=(Role.TI, Role.SNT), countersigner=Role.SAFETY)
MTS_ROUTE = Route(examiners=(Role.TI,), countersigner=Role.AREA)


def local_route(cadre: str, grade: str) -> Route | None:
    """Clauses (b)(i) and (b)(ii). Nobody else can be extended locally."""
    if cadre == Cadre.SM and grade in LOCAL_GRADES:
        return SM_ROUTE
    return MTS_ROUTE if cadre == Cadre.MTS else None
