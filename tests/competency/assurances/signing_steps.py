"""Working rules and learning duty for tests."""

from competency.assurances.services.working_rules import publish
from core import uploads
from tests.competency.roster.steps import past_the_gate
from tests.competency.steps import in_days
from tests.world import signer

PDF = b"%PDF-1.4 working rules"


def publish_rules(world, days=0, **terms):
    usual = {"signer": signer(world.ti), "station": world.station, "is_amendment": True, "number": "1"}
    return publish(in_force_on=in_days(days), pdf=uploads.store(PDF, uploads.PDF), **usual | terms)


def learn(world, person, *days, **terms):
    return [past_the_gate(world, person, day, "LD", **terms) for day in days]
