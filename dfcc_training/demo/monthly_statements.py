"""Last month's statement, signed by the TI. This month's is left for the visitor to sign."""

from core.dates import months_on
from core.staff.roles import Role
from core.staff.signing import Signer
from dfcc_training.demo.people import Cast
from dfcc_training.portal.monthly_statement.months import this_month
from dfcc_training.portal.monthly_statement.queries import MonthlyStatement
from dfcc_training.portal.monthly_statement.services import sign_statement


def prepare(cast: Cast) -> None:
    ti = cast.officers[Role.TI]
    statement = MonthlyStatement(ti, months_on(this_month(), -1))
    if statement.place and statement.live.lines:
        sign_statement(signer=Signer(ti), place=statement.place, month=statement.month)
