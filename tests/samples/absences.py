from competency.roster.absences.services import enter_absence
from core.dates import show_day
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days


def _away(world, person, first, last):
    days = {"first_day": in_days(first), "last_day": in_days(last)}
    return enter_absence(actor=world.ti, person=person, kind="sick", **days)


def arguments(world, named):
    roster(world, world.sm, 21)
    return {"/absences/": _away(world, world.sm, 20, 22)}


def scene(tour, world):
    person = covered(world)
    covered(world)
    for day in (50, 51, 52):
        roster(world, person, day)
    days = f"first_day={show_day(in_days(50))}&last_day={show_day(in_days(150))}"
    tour.look(world.ti, f"/roster/absences/review/?person={person.employee_id}&kind=leave&{days}")
    address = _away(world, person, 50, 51).get_absolute_url()
    for page in ("", "relieve/", *(f"last-day/?last_day={show_day(in_days(day))}" for day in (50, 52))):
        tour.look(world.ti, address + page)
