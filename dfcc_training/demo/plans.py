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
        terms = {"remedy": Remedy.OTHER.value, "note": note}
        return services.add_action(actor=ti, person=cast.mts, due_on=today(), rule=None, owner=ti, **terms)

    shown = add("Show where the clamps and padlocks are kept")
    services.close(signer=Signer(ti), actions=[shown], remark="Shown on the morning shift.")
    late = add("Walk the yard together, and name each point")
    # The services take no day that has passed.
    with ledger.writing():
        late.due_on -= 3 * DAY
        ledger.save(late, "action.changed", ti)
