"""What frames every page: the menu, the count of unread notices, and the demo's banner."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.http import HttpRequest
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


@dataclass(frozen=True)
class MenuItem:
    label: StrOrPromise
    url: str
    # With none, everyone has it.
    roles: tuple[Role, ...] = ()
    # The addresses that count as being in this part, where they are not those below `url`.
    part: str = ""


MENU = (
    MenuItem(_("Home"), "/"),
    MenuItem(_("Register"), "/certificates/", RECORD_READERS),
    MenuItem(_("Refreshers"), "/refreshers/", (*_CASE_READERS, *EDITORS)),
    MenuItem(_("Extensions"), "/extensions/", _CASE_READERS),
    MenuItem(_("Roster"), "/roster/", _ROSTER_READERS),
    MenuItem(_("Quizzes"), "/quizzes/"),
    MenuItem(_("Rule book"), "/rules/"),
    MenuItem(_("Questions"), "/questions/", EDITORS),
    MenuItem(_("Reports"), "/reports/", REPORT_READERS),
    MenuItem(_("Imports"), "/imports/", (*EDITORS, Role.ADMIN, Role.TI, Role.KEEPER, Role.AUDITOR)),
    MenuItem(_("Ledger"), "/ledger/", (Role.AUDITOR,)),
    MenuItem(_("Administration"), "/manage/people/", (Role.ADMIN,), part="/manage/"),
)


class Frame:
    """Each part is looked up only if the page shows it."""

    demo_password = DEMO_PASSWORD

    def __init__(self, request: HttpRequest) -> None:
        self.path = request.path
        user = getattr(request, "user", None)
        self.user = user if isinstance(user, Person) else None

    @cached_property
    def menu(self) -> list[dict[str, Any]]:
        if self.user is None:
            return []
        items = [item for item in MENU if not item.roles or self.user.holds(*item.roles)]
        return [{"label": item.label, "url": item.url, "current": self._is_in(item)} for item in items]

    def _is_in(self, item: MenuItem) -> bool:
        return self.path == "/" if item.url == "/" else self.path.startswith(item.part or item.url)

    @cached_property
    def unread(self) -> int:
        return count_unread(self.user) if self.user else 0

    @cached_property
    def is_demo(self) -> bool:
        return Policy.current().is_demo


def frame(request: HttpRequest) -> dict[str, Frame]:
    return {"frame": Frame(request)}
