"""The demo's failures have opened plans by themselves. Here one is under way, and an action is late."""

from competency.oversight.models import Action
from competency.oversight.plans import services
from competency.oversight.rules import Remedy
from core.audit import ledger
from core.dates import DAY, today
from core.staff.roles import Role
from core.staff.signing import Signer
from dfcc_training.demo.people import Cast


def prepare(cast: Cast) -> None:
    ti = cast.officers[Role.TI]

    def add(note: str) -> Action:
        return services.add_action(actor=ti, person=cast.mts, remedy=Remedy.OTHER, note=note, due_on=today())

    shown = add("Show where the clamps and padlocks are kept")
    services.close(signer=Signer(ti), actions=[shown], remark="Shown on the morning shift.")
    late = add("Walk the yard with the station master, and learn each point")
    # The services take no day that has passed.
    with ledger.writing():
        late.due_on -= 3 * DAY
        ledger.save(late, "action.changed", ti)
