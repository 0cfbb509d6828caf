"""First aid, which the home unit's station masters need. One has let it end, and one has no record."""

from competency.qualifications.services import holders, kinds, needs
from core.batches import batches
from core.dates import DAY, today
from core.staff.models import Person
from core.staff.posts import Cadre
from core.staff.signing import Signer

_DAYS_AGO = (90, 210, 320, 500)


def prepare(*, safety: Person, leave_alone: list[Person]) -> None:
    unit, signer = safety.place, Signer(safety)
    assert unit is not None
    kind = kinds.define_kind(actor=safety, name="First aid", name_hi="प्राथमिक चिकित्सा", months=24)
    kinds.define_kind(actor=safety, name="Fire fighting", name_hi="अग्निशमन", months=12)
    staff = list(Person.objects.in_service().of_cadre(Cadre.SM).posted_in(unit).order_by("employee_id"))
    others = [each for each in staff if each not in leave_alone]
    lapsed, unrecorded = others[-1:], others[-2:-1]
    usual = [each for each in staff if each not in (*lapsed, *unrecorded)]
    groups = [(days, usual[at :: len(_DAYS_AGO)]) for at, days in enumerate(_DAYS_AGO)]
    for days, people in (*groups, (745, lapsed)):
        for batch in batches(people, holders.MOST_AT_ONCE):
            holders.record(signer=signer, kind=kind, people=batch, obtained_on=today() - days * DAY)
    needs.add_needs(signer=signer, kind=kind, unit=unit, cadres=[Cadre.SM])
