"""The id that ties a request, or a job, to every line logged for it."""

import secrets
from contextvars import ContextVar

request_id: ContextVar[str] = ContextVar("request_id", default="")


def new_id() -> str:
    """Short enough to read out over the telephone."""
    return secrets.token_hex(6)
