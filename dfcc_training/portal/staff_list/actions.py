"""The one thing that a reader can do next for a person. The page that it opens makes every check."""

from functools import cached_property
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.models import Source, Suspension
from competency.extensions import inbox
from competency.extensions.rules import State
from competency.refreshers.models import Course
from competency.refreshers.planning.extending import cases_open_from
from core.dates import today
from core.staff.models import Person, Place
from core.staff.roles import Role
from dfcc_training.portal.staff_list.queries import Row


class Action(NamedTuple):
    label: str
    address: str


class NextActions:
    """For one page of rows. Each kind of record is read once, and only if a row needs it."""

    def __init__(self, reader: Person, rows: list[Row]) -> None:
        self.reader, self.standings = reader, [row.standing for row in rows]

    def of(self, row: Row) -> Action | None:
        if row.standing.pk == self.reader.pk:
            return None
        return self._restore(row) or self._sign(row) or self._arrange(row)

    def _restore(self, row: Row) -> Action | None:
        suspension = self._suspensions.get(row.standing.pk) if row.standing.suspended else None
        if suspension is None:
            return None
        place, signature = row.standing.person.place_id, suspension.signature
        took_off = suspension.source == Source.SIGNED and signature and signature.person_id == self.reader.pk
        still_answers = self.reader.holds(Role.PRINCIPAL) or place in self._as_ti
        if place in self._as_safety_officer or (took_off and still_answers):
            return Action(_("Restore to duty"), reverse("certificates:reinstate", args=[suspension.pk]))
        return None

    def _sign(self, row: Row) -> Action | None:
        if not (row.case and inbox.awaits(row.case, self.reader)):
            return None
        label = _("Endorse") if row.case.state == State.EXAMINING else _("Countersign")
        return Action(label, row.case.get_absolute_url())

    def _arrange(self, row: Row) -> Action | None:
        """A seat comes first: an extension is only for someone who cannot be booked in time."""
        standing = row.standing
        if not row.owes_refresher or row.is_booked_in_time or standing.person.place_id not in self._as_ti:
            return None
        course = None if row.booking else self._first_courses.get(standing.cadre)
        in_time = course and standing.last_day and course.last_day <= standing.last_day
        if not (in_time or row.case or standing.revoked) and standing.pk in self._extendable:
            return Action(_("Open a case"), reverse("extensions:open", args=[standing.certificate_id]))
        if course is None:
            return None
        address = reverse("refreshers:nominate", args=[course.pk], query={"person": standing.pk})
        return Action(_("Book refresher"), address)

    @cached_property
    def _as_ti(self) -> set[int]:
        return set(Place.objects.under(self.reader, Role.TI).values_list("pk", flat=True))

    @cached_property
    def _as_safety_officer(self) -> set[int]:
        return set(Place.objects.under(self.reader, Role.SAFETY).values_list("pk", flat=True))

    @cached_property
    def _suspensions(self) -> dict[int, Suspension]:
        found = Suspension.objects.in_force().filter(person__among=[each.pk for each in self.standings])
        return {each.person_id: each for each in found.select_related("signature")}

    @cached_property
    def _extendable(self) -> set[int]:
        return {pk for pk, day in cases_open_from(self.standings).items() if day <= today()}

    @cached_property
    def _first_courses(self) -> dict[str, Course]:
        """By cadre, the soonest with a free seat."""
        return {
            each.cadre: each
            for each in Course.objects.refreshers().bookable().with_counts().reverse()
            if each.free > 0
        }
