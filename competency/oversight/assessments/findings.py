"""What an assessor enters, and what it must hold before it can be signed."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from competency.oversight.models import ChecklistVersion, Observation
from competency.oversight.rules import Finding
from core import uploads
from core.dates import Usual, day_of, show_day, today
from core.errors import Refusal

USUAL = {"observed_on": Usual(ahead=None)}
LONGEST_NOTE = 500


@dataclass(frozen=True)
class Mark:
    finding: str
    note: str = ""
    # Its name in `core.uploads`, which is its hash, so the signature covers the photo itself.
    photo: str = ""

    @property
    def lacks_evidence(self) -> bool:
        return self.finding == Finding.NOT_MET and not (self.note.strip() or self.photo)


def observations_from(checklist: ChecklistVersion, findings: Mapping[int, Mark]) -> list[Observation]:
    """Unsaved, in the checklist's order. `findings` is by the id of each item."""
    items = list(checklist.items.select_related("clause__version__rule__book"))
    if findings.keys() - {item.pk for item in items}:
        raise Refusal("unknown_item", _("An item is not on this checklist."), field="findings")
    observations = []
    for number, item in enumerate(items, 1):
        mark = findings.get(item.pk)
        if mark is None or mark.finding not in Finding.values:
            raise _about(number, "item_unmarked", _("Choose met, not met or not seen."))
        if mark.lacks_evidence:
            raise _about(number, "note_needed", _("Say what was not met, in a note or a photo."))
        if mark.photo and not (uploads.NAME.fullmatch(mark.photo) and uploads.is_stored(mark.photo)):
            raise _about(number, "photo_missing", _("Attach the file again."))
        observations.append(
            Observation(item=item, finding=mark.finding, note=mark.note.strip(), photo=mark.photo)
        )
    if all(each.finding == Finding.NOT_SEEN for each in observations):
        message = _("Every item is marked as not seen, so there is nothing to sign.")
        raise Refusal("nothing_seen", message, field="findings")
    return observations


def _about(number: int, code: str, message: str) -> Refusal:
    item = _("Item %(number)s") % {"number": number}
    return Refusal(code, f"{item}: {message}", field="findings")


def successor_of(checklist: ChecklistVersion) -> ChecklistVersion | None:
    later = ChecklistVersion.objects.filter(checklist=checklist.checklist_id, number__gt=checklist.number)
    return later.order_by("number").first()


def check_stood(checklist: ChecklistVersion, observed_on: date) -> None:
    """A version serves through the day on which it is replaced, so an open page can still be signed."""
    if observed_on > today():
        raise Refusal(
            "in_future", _("The day of an observation cannot be in the future."), field="observed_on"
        )
    if checklist.checklist.retired:
        message = _("This checklist has been retired. An instructor or safety officer can bring it back.")
        raise Refusal("checklist_retired", message, field="checklist")
    if (later := successor_of(checklist)) and (day := day_of(later.written_at)) < observed_on:
        message = _(
            "This version of the checklist was replaced on %(day)s. For a later day, use the new one."
        )
        raise Refusal("checklist_replaced", message % {"day": show_day(day)}, field="observed_on")
