"""The states of a course and of a booking."""

from datetime import date

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.dates import Usual

# Longer than this is a mistyped date, and would fill the roster with training.
LONGEST_COURSE_DAYS = 90
# A year's calendar is listed ahead. One that begins in the past is refused outright.
USUAL_NEW = {"first_day": Usual(back=None, ahead=456)}
# Moved into the past, a course could be certified without having been held.
USUAL_MOVE = {"first_day": Usual(back=30)}


class State(TextChoices):
    BOOKED = "booked", _("Booked")
    WAITING = "waiting", _("On the waiting list")
    WITHDRAWN = "withdrawn", _("Withdrawn")
    NO_SHOW = "no_show", _("Did not come")
    PASSED = "passed", _("Passed")
    FAILED = "failed", _("Failed")
    ABSENT = "absent", _("Absent")
    SET_ASIDE = "set_aside", _("Set aside")


class CourseResult(TextChoices):
    PASSED = "passed", _("Passed")
    FAILED = "failed", _("Failed")
    ABSENT = "absent", _("Absent")
    SET_ASIDE = "set_aside", _("Set aside")


LIVE = (State.BOOKED, State.WAITING)
SEATED = (State.BOOKED, State.PASSED, State.FAILED, State.ABSENT, State.SET_ASIDE)
# Never on the result sheet.
GONE = (State.WITHDRAWN, State.NO_SHOW)
# A pass can be corrected only once what it gave is voided.
CORRECTABLE = (State.FAILED, State.ABSENT, State.SET_ASIDE)


class Stage(TextChoices):
    OPEN = "open", _("Open for nominations")
    RUNNING = "running", _("Under way")
    ENDED = "ended", _("Awaiting results")
    FINISHED = "finished", _("Results signed")
    CANCELLED = "cancelled", _("Cancelled")


def stage_of(first_day: date, last_day: date, day: date) -> Stage:
    """Someone can still join on the first morning."""
    if day <= first_day:
        return Stage.OPEN
    return Stage.RUNNING if day <= last_day else Stage.ENDED


class Purpose(TextChoices):
    INITIAL = "initial", _("Initial course")
    REFRESHER = "refresher", _("Refresher course")
    PROMOTIONAL = "promotional", _("Promotional course")
    SPECIAL = "special", _("Special course")


# These lead into a cadre, so their trainees need not be of it yet.
INTO_CADRE = (Purpose.INITIAL, Purpose.PROMOTIONAL)


class Award(TextChoices):
    CERTIFICATE = "certificate", _("Competency certificate")
    QUALIFICATION = "qualification", _("Another qualification")
    NOTHING = "nothing", _("Nothing")


class PaperMode(TextChoices):
    WRITTEN = "written", pgettext_lazy("paper", "Written")
    ORAL = "oral", _("Oral")
    PRACTICAL = "practical", _("Practical")
