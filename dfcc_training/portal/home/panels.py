"""The parts of one reader's home page."""

from typing import Any

from django.db.models import QuerySet

from competency.certificates.rules.status import NOT_CLEARED, Status
from competency.refreshers.planning import scope
from core.staff.models import Person
from core.staff.roles import RECORD_READERS, Role
from dfcc_training.backups import status as backup_status
from dfcc_training.portal import own
from dfcc_training.portal.home import institute
from dfcc_training.portal.home.chart import chart_for
from dfcc_training.portal.home.line import stops_for
from dfcc_training.portal.home.needs.need import Urgency
from dfcc_training.portal.home.needs.rows import first_few, groups_for, rows_of
from dfcc_training.portal.home.picture import PICTURE_READERS, picture_for
from dfcc_training.portal.home.reader import Reader
from dfcc_training.portal.setup import checklist
from dfcc_training.portal.staff_list.forms import HEADINGS
from quizzes.attempts.models import EXAMINERS, Sitting

_FIGURES = (NOT_CLEARED, Status.DUE.value, Status.ON_EXTENSION.value)
# An in-charge may read the forecast, but books nobody.
_PLANNERS = [role for role in scope.FORECAST_READERS if role != Role.KEEPER]


def panels_for(user: Person) -> dict[str, Any]:
    reader = Reader(user)
    return {
        "roles": {held.role for held in user.appointments_now},
        "places": list(dict.fromkeys(held.place for held in user.appointments_now if held.place)),
        **checklist.for_home(user),
        **own.panels(user),
        **_needs(reader),
        **_places(reader),
        **_figures(reader),
        "board": _board(reader) if user.holds(Role.KEEPER) else None,
        "open_sittings": _open_sittings(user.pk) if user.holds(*EXAMINERS) else [],
        "backup": backup_status.current() if user.holds(Role.ADMIN) else None,
        **institute.panels(user),
    }


def _needs(reader: Reader) -> dict[str, Any]:
    groups = groups_for(reader)
    rows = rows_of(first_few(groups))
    is_urgent = bool(rows and reader.user.appointments_now) and groups[0][0].rank.urgency <= Urgency.NOTICE
    leads = is_urgent or not reader.user.post
    return {
        "needs": rows,
        "all_needs": len(groups),
        "more_needs": len(groups) - len(rows),
        "needs_lead": leads,
        # Under one's own card the list is two screens down, too far for a changed duty.
        "has_urgent_notice": not leads and any(group[0].rank.urgency == Urgency.NOTICE for group in groups),
    }


def _places(reader: Reader) -> dict[str, Any]:
    if reader.has_line:
        return {"stops": stops_for(reader)}
    return (
        {"picture": picture_for(reader.user, reader.staff)}
        if reader.stations and reader.user.holds(*PICTURE_READERS)
        else {}
    )


def _figures(reader: Reader) -> dict[str, Any]:
    user = reader.user
    if not user.holds(*RECORD_READERS):
        return {}
    if not (everyone := reader.staff.by_place.total()):
        return {"has_no_staff": True}
    return {
        "figures": [
            (status, HEADINGS[status], len(reader.staff.listed_under(status))) for status in _FIGURES
        ],
        "all_staff": everyone,
        "chart": chart_for(user) if user.holds(*_PLANNERS) else None,
    }


def _board(reader: Reader) -> dict[str, Any]:
    """Whoever is late to sign on is among the needs."""
    kept = reader.user.place_ids(Role.KEEPER)
    return {
        "on_duty": [cover for cover in reader.board.on_duty if cover.sign_on.station_id in kept],
        "next": [duty for duty in reader.board.awaited if not duty.under_way],
    }


def _open_sittings(examiner: int) -> QuerySet[Sitting]:
    return Sitting.objects.open().filter(examiner=examiner).select_related("quiz")
