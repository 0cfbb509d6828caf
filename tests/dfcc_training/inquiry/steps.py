from datetime import datetime

from competency.roster.sign_on.services import sign_on
from core.dates import INDIA
from dfcc_training.portal.inquiry.findings import inquire
from tests.competency.roster.steps import covered, roster

ACCIDENT = datetime(2027, 3, 9, 15, 0, tzinfo=INDIA)


def finding_of(world, person, moment=ACCIDENT):
    [finding] = inquire(actor=world.auditor, person=person, moment=moment).people
    return finding


def reasons(finding):
    return finding.then.span.reason, finding.now.span.reason


def reaching_back(finding):
    return [later.entry.action for later in finding.afterwards if later.reaches_back]


def on_duty(world, clock, **details):
    """Signed on for 14:00 to 22:00 on the day of the accident."""
    duty = roster(world, covered(world, **details), 0, "E")
    clock(14)
    return sign_on(actor=duty.person, duty=duty)
