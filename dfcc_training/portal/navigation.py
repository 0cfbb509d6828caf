"""What frames every page: the menu, the count of unread notices, and the demo's banner."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.http import HttpRequest
from django.urls import NoReverseMatch, resolve, reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.notices.models import count_unread
from core.staff.models import Person, Policy
from core.staff.roles import RECORD_READERS, Role
from dfcc_training.portal.reports.catalogue import REPORT_READERS as REPORT_READERS
from quizzes.rulebook.models import EDITORS

DEMO_PASSWORD = "demo"
_CASE_READERS = (Role.TI, Role.SNT, Role.SAFETY, Role.AREA, Role.AUDITOR)
_ROSTER_READERS = (Role.KEEPER, Role.TI, Role.SAFETY, Role.AREA, Role.AUDITOR)


# A side bar holds so many items, and a phone's bar so many, "More" included.
MOST_ITEMS, MOST_ON_A_PHONE = 8, 5


@dataclass(frozen=True)
class MenuItem:
    label: StrOrPromise
    url: str
    # With none, everyone has it.
    roles: tuple[Role, ...] = ()
    # The addresses that count as being in this part, where they are not those below `url`.
    part: str | tuple[str, ...] = ""
    icon: str = "circle"
    # For operating staff, unless an item above already leads into the same part.
    for_staff: bool = False
    # Roles with a full side bar, for whom this is the item that gives way.
    seldom_for: tuple[Role, ...] = ()
    # Addresses that count as being in this part when the reader has no other item for them.
    also: str | tuple[str, ...] = ()

    def is_for(self, user: Person) -> bool:
        return bool(user.post) if self.for_staff else not self.roles or user.holds(*self.roles)


_EXAM_READERS = (Role.TI, Role.SNT, Role.SAFETY, Role.AREA, *EDITORS)
# The most used first.
MENU = (
    MenuItem(_("Home"), "/", icon="house"),
    MenuItem(
        _("Administration"), "/manage/people/", (Role.ADMIN,), ("/manage/", "/orders/"), icon="settings"
    ),
    MenuItem(
        _("Staff"),
        "/certificates/",
        RECORD_READERS,
        ("/certificates/", "/people/", "/matrix/", "/requirements/", "/medicals/", "/qualifications/"),
        icon="users",
    ),
    MenuItem(
        _("Roster"),
        "/roster/",
        _ROSTER_READERS,
        ("/roster/", "/stations/", "/assurances/"),
        icon="calendar-days",
    ),
    MenuItem(
        _("Duties"),
        "/roster/mine/",
        part=("/roster/", "/stations/", "/assurances/"),
        icon="calendar-days",
        for_staff=True,
    ),
    MenuItem(
        _("Visits"),
        "/registers/visits/",
        (Role.TI, Role.SAFETY, Role.AREA, Role.AUDITOR),
        "/registers/",
        icon="map-pin-check",
    ),
    MenuItem(
        _("Training"),
        "/refreshers/",
        (*_CASE_READERS, *EDITORS),
        icon="graduation-cap",
        seldom_for=(Role.AUDITOR,),
    ),
    MenuItem(_("Extensions"), "/extensions/", _CASE_READERS, icon="calendar-plus"),
    MenuItem(
        _("Exams"),
        "/quizzes/",
        _EXAM_READERS,
        ("/quizzes/", "/practice/"),
        icon="clipboard-check",
        seldom_for=(Role.SAFETY, Role.AREA),
    ),
    MenuItem(_("Practice"), "/quizzes/", part=("/quizzes/", "/practice/"), icon="target", for_staff=True),
    MenuItem(_("Questions"), "/questions/", EDITORS, icon="list-checks"),
    MenuItem(_("Rule book"), "/rules/", icon="book-open", also="/registers/checklists/"),
    MenuItem(
        _("Reports"),
        "/reports/",
        REPORT_READERS,
        ("/reports/", "/inquiry/"),
        icon="chart-column",
        seldom_for=(Role.TI,),
    ),
    MenuItem(_("Audit trail"), "/ledger/", (Role.AUDITOR,), icon="history"),
    MenuItem(
        _("Upload files"),
        "/imports/",
        (*EDITORS, Role.ADMIN, Role.TI, Role.KEEPER, Role.AUDITOR),
        icon="upload",
        seldom_for=tuple(Role),
    ),
)
# The tabs of "Visits", each with its route.
_REGISTERS = (
    (_("Visits"), "oversight:visits"),
    (_("Assessments"), "oversight:assessments"),
    (_("Plans"), "oversight:actions"),
    (_("Grading"), "oversight:gradings"),
    (_("Checklists"), "oversight:checklists"),
    (_("Monthly statement"), "monthly_statement:show"),
)


class Frame:
    """Each part is looked up only if the page shows it."""

    demo_password = DEMO_PASSWORD

    def __init__(self, request: HttpRequest) -> None:
        self.path = request.path
        user = getattr(request, "user", None)
        self.user = user if isinstance(user, Person) else None

    @cached_property
    def _items(self) -> list[dict[str, Any]]:
        parts: dict[object, MenuItem] = {}
        for item in MENU:
            if self.user and item.is_for(self.user):
                parts.setdefault(item.part or item.url, item)
        items = list(parts.values())
        if (user := self.user) and len(items) > MOST_ITEMS:
            items.sort(key=lambda item: bool(item.seldom_for) and user.holds(*item.seldom_for))
        shown = len(parts) if len(parts) <= MOST_ON_A_PHONE else MOST_ON_A_PHONE - 1
        placed = any(map(self._is_in, items))
        return [
            {
                "label": item.label,
                "url": item.url,
                "icon": item.icon,
                "current": self._is_in(item) if placed else self.path.startswith(item.also),
                "folded": place >= shown,
            }
            for place, item in enumerate(items)
        ]

    @property
    def menu(self) -> list[dict[str, Any]]:
        return self._items[:MOST_ITEMS]

    @property
    def beyond(self) -> list[dict[str, Any]]:
        """What the side bar has no room for is under the reader's name."""
        return self._items[MOST_ITEMS:]

    @property
    def folded(self) -> list[dict[str, Any]]:
        return [item for item in self._items if item["folded"]]

    @property
    def is_in_folded(self) -> bool:
        return any(item["current"] for item in self.folded)

    def _is_in(self, item: MenuItem) -> bool:
        return self.path == "/" if item.url == "/" else self.path.startswith(item.part or item.url)

    @cached_property
    def registers(self) -> list[dict[str, Any]]:
        """The tabs whose pages let this reader in."""
        tabs = []
        for label, route in _REGISTERS:
            try:
                url = reverse(route)
            except NoReverseMatch:
                continue
            access = getattr(resolve(url).func, "access", ())
            if self.user and (isinstance(access, str) or self.user.holds(*access)):
                tabs.append({"label": label, "url": url, "current": self.path.startswith(url)})
        return tabs

    @cached_property
    def unread(self) -> int:
        return count_unread(self.user) if self.user else 0

    @cached_property
    def is_demo(self) -> bool:
        return Policy.current().is_demo


def frame(request: HttpRequest) -> dict[str, Frame]:
    return {"frame": Frame(request)}
