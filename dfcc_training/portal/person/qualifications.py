"""Other qualifications on a person's page: a lane for each kind that they need or hold."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from competency.qualifications.models import Qualification
from competency.qualifications.rules import topic_of
from core.dates import end_of, show_day, start_of
from dfcc_training.portal.person.axis import Lane, Mark
from dfcc_training.portal.person.queries import Record


def needs_or_holds_one(record: Record) -> bool:
    is_needed = any(line.topic.code.startswith(topic_of("")) for line in record.lines)
    return is_needed or bool(record.qualifications)


def qualification_lanes(record: Record) -> Iterator[Lane]:
    held = sorted(record.qualifications_held, key=lambda each: each.last_day, reverse=True)
    lines = {line.topic.code: line for line in record.lines if line.topic.code.startswith(topic_of(""))}
    titles = {code: line.topic.label for code, line in lines.items()}
    for code, title in (titles | {topic_of(each.kind_id): str(each.kind) for each in held}).items():
        marks = _marks([each for each in held if topic_of(each.kind_id) == code], record)
        yield Lane(str(title), "" if code in lines else _("Not needed for this post"), marks, lines.get(code))


def _marks(latest_first: list[Qualification], record: Record) -> list[Mark]:
    return [
        Mark(
            "valid" if at == 0 and end_of(each.last_day) > record.now else "earlier",
            show_day(each.obtained_on),
            start_of(each.obtained_on),
            end_of(each.last_day),
        )
        for at, each in enumerate(latest_first)
    ]
