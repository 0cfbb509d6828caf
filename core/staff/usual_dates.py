"""How far off the dates of an order ordinarily lie. Pages and the API question any other."""

from core.dates import Usual

_YEAR = 366

TRANSFER = {"first_day": Usual()}
# A recruit of eighteen retires in forty-two years.
LEAVING = {"left_on": Usual(ahead=42 * _YEAR)}
ORDER = {"issued_on": Usual(ahead=None), **TRANSFER, **LEAVING}
ENDING = {"last_day": Usual(back=None, ahead=10 * _YEAR)}
# An early first day is history: it gives no authority before it is entered.
APPOINTMENT = {"first_day": Usual(back=None), **ENDING}
