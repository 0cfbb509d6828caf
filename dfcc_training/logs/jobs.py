"""Celery logs as the web server does. A job takes the id of the request that queued it, or a new one."""

import logging
from typing import Any

from celery import signals

from dfcc_training.logs.context import new_id, request_id

_HEADER = "dfcc_request_id"


def connect() -> None:
    signals.celeryd_init.connect(_log_warnings)
    signals.setup_logging.connect(_keep_our_handlers)
    signals.before_task_publish.connect(_pass_on)
    signals.task_prerun.connect(_begin)
    signals.task_postrun.connect(_end)


def _log_warnings(**_: Any) -> None:
    """A worker gives some, such as for running as root, before it sets up logging."""
    logging.captureWarnings(True)


def _keep_our_handlers(loglevel: int, **_: Any) -> None:
    """Celery leaves logging alone when this signal has a receiver. Its --loglevel may still ask for more."""
    root = logging.getLogger()
    root.setLevel(min(root.level, loglevel or root.level))


def _pass_on(headers: dict[str, Any], **_: Any) -> None:
    headers[_HEADER] = request_id.get()


def _begin(task: Any, **_: Any) -> None:
    task.request.id_before = request_id.set(task.request.get(_HEADER) or new_id())


def _end(task: Any, **_: Any) -> None:
    request_id.reset(task.request.id_before)
