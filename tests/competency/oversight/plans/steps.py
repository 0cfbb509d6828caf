from itertools import count, zip_longest

from competency.oversight.assessments.findings import Mark
from competency.oversight.assessments.services import record_assessment
from competency.oversight.models import Action
from competency.oversight.plans import services
from core.notices.ending import end_untrue
from core.notices.models import Notice
from tests.competency.steps import in_days
from tests.world import signer

_looks = count()


def plan(world, person=None, remedy="counselling", *, by=None, days=7, **terms):
    terms |= {"person": person or world.sm, "remedy": remedy, "due_on": in_days(days)}
    return services.add_action(actor=by or world.ti, **terms)


def close(officer, *actions, remark="Seen at the station"):
    return services.close(signer=signer(officer), actions=actions, remark=remark)


def void(officer, action):
    return services.void(signer=signer(officer), action=action, reason="A mistake")


def open_of(person):
    return list(Action.objects.open().filter(person=person).for_listing().order_by("pk"))


def remedies(person):
    return [each.remedy for each in open_of(person)]


def told(person):
    """Their notices about plans that are still true."""
    theirs = Notice.objects.filter(recipient=person, code__startswith="plan.")
    end_untrue(theirs)
    return theirs.filter(ended_at=None).count()


def observe(officer, person, checklist, *findings):
    """The items take these findings in turn, and any others are met."""
    pairs = zip_longest(checklist.items.all(), findings, fillvalue="met")
    marks = {item.pk: Mark(finding, f"Look {next(_looks)}") for item, finding in pairs}
    terms = {"person": person, "checklist": checklist, "observed_on": in_days(0), "findings": marks}
    return record_assessment(signer=signer(officer), **terms)
