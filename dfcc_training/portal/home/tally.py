"""The reader's staff under the staff list's headings. Only the few who are not plainly valid are read."""

from collections import Counter
from datetime import date
from functools import cached_property
from typing import NamedTuple

from django.db.models import Count, Q

from competency.certificates.models import Standing
from competency.certificates.rules.limits import DUE_DAYS
from competency.certificates.rules.status import NOT_CLEARED, NOT_VALID, Status
from core.dates import DAY, today
from core.staff.models import Person
from core.staff.roles import Role
from dfcc_training.portal.staff_list.headings import Headings

# They answer for the validity of their staff.
STAFF_OVERSEERS = (Role.TI, Role.SAFETY, Role.AREA)


class Member(NamedTuple):
    pk: int
    place_id: int | None
    status: str
    # The last day there can be, for someone with no certificate.
    last_day: date
    left_on: date | None
    is_overseen: bool


class Tally:
    def __init__(self, user: Person) -> None:
        self._user, self._staff = user, Headings(Standing.objects.visible_to(user).in_service())
        # With a valid certificate.
        self.stopped = set(self._staff.stopped)

    @cached_property
    def by_place(self) -> Counter[int | None]:
        """All of them."""
        return Counter(
            dict(self._staff.standings.order_by().values_list("person__place").annotate(Count("pk")))
        )

    def listed_under(self, heading: str) -> list[Member]:
        if heading == NOT_CLEARED:
            return [each for each in self._members if each.status in NOT_VALID or each.pk in self.stopped]
        if heading == Status.DUE:
            soon, running = today() + DUE_DAYS * DAY, (Status.DUE, Status.ON_EXTENSION)
            return [each for each in self._members if each.status in running and each.last_day <= soon]
        return [each for each in self._members if each.status == heading]

    @cached_property
    def _members(self) -> list[Member]:
        overseen = Q(person__place__within=self._user.place_ids(*STAFF_OVERSEERS))
        staff = self._staff.standings.with_status().annotate(overseen=overseen).order_by("pk")
        rows = staff.filter(~Q(status_code=Status.VALID) | Q(person__among=list(self.stopped))).values_list(
            "pk", "person__place", "status_code", "last_day", "person__left_on", "overseen"
        )
        return [
            Member(pk, place, status, day or date.max, left_on, is_overseen)
            for pk, place, status, day, left_on, is_overseen in rows
        ]
