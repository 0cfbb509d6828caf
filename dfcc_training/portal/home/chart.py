"""Who falls due in each of the next twelve months, booked or not."""

from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

from competency.refreshers.planning.forecast import Month, due_by_month
from competency.refreshers.planning.scope import Scope
from core.staff.models import Person

_MONTHS = 12
# In pixels, of the tallest column.
_HEIGHT = 72


class Column(NamedTuple):
    month: Month
    height: int
    booked_height: int

    @property
    def booked_top(self) -> int:
        return self.height - self.booked_height


@dataclass(frozen=True)
class Chart:
    columns: list[Column]
    booked: int
    unbooked: int


def chart_for(user: Person) -> Chart | None:
    year = [month for month in due_by_month(Scope(user), _MONTHS).values() if month.first_day]
    if not (most := max(month.due for month in year)):
        return None
    columns = [
        Column(each, ceil(_HEIGHT * each.due / most), ceil(_HEIGHT * each.booked / most)) for each in year
    ]
    return Chart(columns, sum(each.booked for each in year), sum(each.unbooked for each in year))
