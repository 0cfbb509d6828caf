"""SWR assurances on a person's page."""

from collections.abc import Iterator

from competency.assurances.requirement import AssuranceRequirement
from core.dates import start_of
from dfcc_training.portal.person.axis import Lane, Mark
from dfcc_training.portal.person.queries import Record


def lanes(record: Record) -> Iterator[Lane]:
    if signed := record.assurances:
        marks = [Mark("good", str(each.station), start_of(each.signed_on)) for each in signed]
        line = next((each for each in record.lines if each.topic.code == AssuranceRequirement.code), None)
        stations = ", ".join(dict.fromkeys(each.station.code for each in signed))
        yield Lane(str(AssuranceRequirement.label), stations, marks, line)
