"""A topic with no end has no last day, so its cell shows the day on which it was last signed."""

from collections.abc import Callable
from datetime import date

from competency.assurances.requirement import AssuranceRequirement
from competency.assurances.rules import Assured, latest
from competency.requirements.rules import Work
from competency.requirements.service_record import ServiceRecord


def _assurance(record: ServiceRecord, work: Work) -> date | None:
    last = latest((each for each in record.facts_of(AssuranceRequirement) if isinstance(each, Assured)), work)
    return last.on if last else None


# By the topic's code. One that is not here has its status, and no date.
SIGNED_DAYS: dict[str, Callable[[ServiceRecord, Work], date | None]] = {AssuranceRequirement.code: _assurance}
