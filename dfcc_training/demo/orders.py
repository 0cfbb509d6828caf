"""Two made-up orders still to come: an exchange of stations, and a retirement."""

from collections.abc import Sequence

from core.dates import DAY, today
from core.staff.models import Person
from core.staff.orders.services import Terms, enter
from core.staff.posts import Cadre


def prepare(*, admin: Person, ti: Person, leave_alone: Sequence[Person]) -> None:
    staff = Person.objects.visible_to(ti).operating().exclude(pk__in=[each.pk for each in leave_alone])
    staff = staff.filter(bookings=None, cases=None).select_related("place").order_by("-employee_id")
    by_station = {person.place: person for person in staff.of_cadre(Cadre.SM)}
    # A small demo may have nobody to spare.
    if len(pair := list(by_station.values())[:2]) == 2:
        moves = [Terms(one, today() + 12 * DAY, other.place) for one, other in (pair, pair[::-1])]
        enter(actor=admin, reference="OPTG/TR/14", issued_on=today() - 2 * DAY, moves=moves)
    if leaver := staff.of_cadre(Cadre.MTS).first():
        enter(actor=admin, reference="HR/RET/6", moves=[Terms.retirement(leaver, today() + 75 * DAY)])
