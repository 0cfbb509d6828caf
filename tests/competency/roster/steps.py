"""Duties for tests."""

from competency.roster.duties.services import assign
from competency.roster.duties.wanted import Wanted, drafted
from competency.roster.models import Duty
from competency.roster.stations.queries import shifts_of
from core.audit import ledger
from core.notices.models import Notice
from tests.competency.steps import certify, in_days
from tests.world import SERVER


def covered(world, post="SM", days=400, **details):
    """A new person whose certificate's last day is so many days away."""
    person = world.person(post, **details)
    certify(world, person, last_day=in_days(days))
    return person


def roster(world, person, days=1, code="M", **terms):
    usual = {"actor": world.keeper, "station": world.station}
    return assign(person=person, day=in_days(days), code=code, **usual | terms)


def past_the_gate(world, person, days=1, code="M", **terms):
    """A duty that no service would write, for testing the safety net."""
    duty = drafted(Wanted(person, world.station, in_days(days), code, **terms), shifts_of(world.station))
    with ledger.writing():
        return ledger.save(duty, "duty.assigned", SERVER)


def state_of(duty):
    return Duty.objects.get(pk=duty.pk).state


def told(person):
    notices = Notice.objects.filter(recipient=person, code__startswith="roster.").order_by("pk")
    return [notice.code.removeprefix("roster.") for notice in notices]
