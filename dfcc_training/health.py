"""Whether the database, the broker and the sweep are working, told without any private detail."""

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
    well = parts["sweep"] == "ok" and parts["broker"] != "down"
    return JsonResponse({"status": "ok" if well else "degraded"} | parts)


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
