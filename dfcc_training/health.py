"""Whether the database, broker, sweep, data folder and clock are working. It tells nothing private."""

import logging
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db import Error as DatabaseFault
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from kombu import Connection

from competency.roster.models import SweepRun
from core.audit import installation
from core.audit.installation import Folder
from core.staff.access import allow_anyone

log = logging.getLogger(__name__)
# The sweep is hourly, so a restart or one slow run raises no alarm.
SWEEP_LATE_AFTER = timedelta(hours=2)
_BROKER_SECONDS = 1


def sweep_state(finished_at: datetime | None) -> str:
    if finished_at is None:
        return "never"
    return "late" if timezone.now() - finished_at > SWEEP_LATE_AFTER else "ok"


@allow_anyone
@csrf_exempt
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    """Only the database gives 503: without the rest, pages, signing and the gate still work."""
    parts = _database_and_sweep() | {"broker": _broker()}
    if parts["database"] == "down":
        return JsonResponse({"status": "down"} | parts, status=503)
    alarms = _alarms()
    well = parts["sweep"] == "ok" and parts["broker"] != "down" and not alarms
    return JsonResponse({"status": "ok" if well else "degraded"} | parts | alarms)


def _alarms() -> dict[str, str]:
    """Only what is wrong."""
    alarms: dict[str, str] = {}
    try:
        if installation.entry_ahead_of_clock():
            alarms["clock"] = "behind"
        if (folder := installation.check_folder()) != Folder.OK:
            alarms["data_folder"] = folder
    except DatabaseFault as error:
        log.error("The data folder cannot be compared with the database: %s", error)
        alarms["data_folder"] = "unknown"
    if (room := installation.check_room()) != Folder.OK:
        alarms["data_folder"] = room
    return alarms


def _database_and_sweep() -> dict[str, Any]:
    try:
        finished_at = SweepRun.last_finished_at()
    except DatabaseFault as error:
        log.error("The database cannot be read: %s", error)
        return {"database": "down", "sweep": "unknown", "sweep_age_seconds": None}
    age = max(0, int((timezone.now() - finished_at).total_seconds())) if finished_at else None
    return {"database": "ok", "sweep": sweep_state(finished_at), "sweep_age_seconds": age}


def _broker() -> str:
    if not settings.REDIS_URL:
        return "none"
    waits = {"socket_connect_timeout": _BROKER_SECONDS, "socket_timeout": _BROKER_SECONDS}
    try:
        with Connection(settings.REDIS_URL, transport_options=waits) as broker:
            broker.ensure_connection(max_retries=0)
    # Whatever the cause, even a mistyped address, jobs cannot be queued.
    except Exception as error:
        log.warning("The broker cannot be reached: %s", error)
        return "down"
    return "ok"
