"""What a file's stations and leaving dates do to appointments."""

from collections import defaultdict
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from core.errors import Refusal
from core.imports.importer import Report
from core.sheets import Row
from core.staff.administrators import Administrators
from core.staff.models import Appointment, Person, Place
from core.staff.services.charges import left_behind


class OfficerChanges:
    def __init__(self, report: Report) -> None:
        self.report = report

    @cached_property
    def _administrators(self) -> Administrators:
        return Administrators()

    @cached_property
    def _held(self) -> dict[int, list[Appointment]]:
        held = defaultdict(list)
        for each in Appointment.objects.not_ended().select_related("place"):
            held[each.person_id].append(each)
        return dict(held)

    def check(self, row: Row, person: Person, changes: dict[str, Any]) -> None:
        if not (changes and person.pk in self._held):
            return
        if "left_on" in changes:
            try:
                self._administrators.let_leave(person, changes["left_on"])
            except Refusal as refusal:
                raise row.error("left_on", str(refusal)) from None
        if "place_id" in changes:
            new = Place.objects.get(pk=changes["place_id"])
            for held in self._held[person.pk]:
                if left_behind(held, person.place_id, new):
                    message = _("The new station ends this role: %(held)s.") % {"held": held}
                    self.report.notice(row, "station", message)
