from competency.oversight.grading import services
from competency.oversight.grading.rules import Marks
from core.dates import DAY, today
from tests.world import signer

GOOD = Marks(22, 21, 13, 12, 9, 8)
FAIR = Marks(16, 16, 10, 9, 7, 6)
# The total of an A, without the alertness.
SLEEPY = Marks(25, 14, 15, 15, 10, 10)
POOR = Marks(5, 5, 4, 3, 3, 3)


def marked(region, person, marks=GOOD, days_ago=0, remark=""):
    terms = {"marks": {person: marks}, "graded_on": today() - days_ago * DAY, "remarks": {person: remark}}
    return services.record_gradings(signer=signer(region.ti), **terms)[0]


def graded(region, person, marks=GOOD, **terms):
    grading = marked(region, person, marks, **terms)
    services.countersign(signer=signer(region.safety), gradings=[grading])
    return grading


def sent_back(region, person, marks=GOOD, reason="Too generous"):
    grading = marked(region, person, marks)
    services.send_back(signer=signer(region.safety), grading=grading, reason=reason)
    return grading
