"""Made-up leave reserves and rest givers: the certified staff whom the roster leaves free."""

from itertools import cycle

from competency.roster.models import ReserveKind
from competency.roster.relief.reserves import set_reserves
from core.audit.ledger import System
from core.staff.models import Person


def prepare() -> None:
    spare = Person.objects.operating().filter(duties=None).exclude(certificates=None).order_by("employee_id")
    set_reserves(actor=System.COMMAND_LINE, kinds=dict(zip(spare, cycle(ReserveKind.values))))
