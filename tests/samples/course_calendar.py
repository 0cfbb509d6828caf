from core.dates import show_day
from tests.competency.refreshers.kinds import add_kind
from tests.competency.steps import in_days


def scene(tour, world):
    kind = add_kind(world, name="Fog <u> working")
    row = {"first_day": show_day(in_days(7)), "days": 5, "seats": 20, "every_weeks": 4}
    typed = {f"{kind.pk}-{name}": value for name, value in row.items()}
    address = f"/refreshers/institutes/{world.institute.pk}/calendar/"
    tour.look(world.principal, address, typed | {"until": show_day(in_days(70))})
