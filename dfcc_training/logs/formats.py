"""How a line of the log is written. Gunicorn reads this before Django is set up."""

import json
import logging
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

from dfcc_training.logs.context import request_id
from dfcc_training.logs.redaction import redact


def _id_of(record: logging.LogRecord) -> str:
    # Django logs some responses after the middleware has finished, and passes the request along.
    return request_id.get() or getattr(getattr(record, "request", None), "id", "")


class Json(logging.Formatter):
    """One object on one line. A caller adds fields with `extra={"facts": {...}}`."""

    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "request_id": _id_of(record) or None,
            "message": record.getMessage(),
            **getattr(record, "facts", {}),
        }
        if record.exc_info:
            line["exception"] = self.formatException(record.exc_info)
        return json.dumps({name: redact(it) if isinstance(it, str) else it for name, it in line.items()})


class Plain(logging.Formatter):
    """For a person at a console."""

    def format(self, record: logging.LogRecord) -> str:
        text, reference = redact(super().format(record)), _id_of(record)
        return f"[{reference}] {text}" if reference else text


FORMATS = {"json": Json, "plain": Plain}
LEVELS = ("INFO", "WARNING", "ERROR")


def configuration(environment: Mapping[str, str]) -> dict[str, Any]:
    format_name = environment.get("DFCC_LOG_FORMAT", "").lower() or "json"
    level = environment.get("DFCC_LOG_LEVEL", "").upper() or "WARNING"
    if format_name not in FORMATS:
        raise SystemExit(f"DFCC_LOG_FORMAT is {format_name!r}. Choose from: {', '.join(FORMATS)}.")
    if level not in LEVELS:
        raise SystemExit(f"DFCC_LOG_LEVEL is {level!r}. Choose from: {', '.join(LEVELS)}.")
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"chosen": {"()": FORMATS[format_name]}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "chosen"}},
        "root": {"handlers": ["stderr"], "level": level},
        "loggers": {
            "django.request": {"level": "ERROR"},
            "waitress.queue": {"level": "ERROR"},
            "gunicorn.error": {"level": "INFO", "propagate": True},
            # Our own line for each request takes its place.
            "gunicorn.access": {"level": "ERROR"},
        },
    }
