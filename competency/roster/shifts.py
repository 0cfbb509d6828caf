from competency.roster.rules import DEFAULT_SHIFTS, Shift
from core.staff.models import Place


def shifts_of(station: Place) -> dict[str, Shift]:
    """The shifts that a station works, by their code."""
    return {shift.code: shift for shift in DEFAULT_SHIFTS}
