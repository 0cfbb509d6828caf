from competency.roster.models import Duty
from competency.roster.stations.permissions import check_keeper
from core.staff.authority import refusal_of
from core.staff.models import Person


def check_confirm(actor: Person, duty: Duty) -> None:
    """The reliever, or for them an in-charge or TI: of the station to be worked, or of their own."""
    home = duty.person.place
    if actor != duty.person and (home is None or refusal_of(check_keeper, actor, home)):
        check_keeper(actor, duty.station)
