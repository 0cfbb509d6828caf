"""Reading PostgreSQL's timestamps. Django's own loader is pure Python, and ten times slower."""

from datetime import UTC, datetime
from typing import Any

from psycopg.abc import Buffer
from psycopg.adapt import Loader


class _UtcLoader(Loader):
    # Django looks for this, and puts its own loader back if the connection has another zone.
    timezone = UTC

    def load(self, data: Buffer) -> datetime:
        return datetime.fromisoformat(str(data, "ascii"))


def read_quickly(connection: Any, **_signal: Any) -> None:
    """For `connection_created`."""
    if connection.vendor == "postgresql":
        connection.connection.adapters.register_loader("timestamptz", _UtcLoader)
