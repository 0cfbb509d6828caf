"""Django's reader of PostgreSQL's timestamps takes a fifth of the gate's time for 1,000 duties.

The standard library reads the same text several times faster.
"""

from datetime import UTC, datetime
from typing import Any

from psycopg.abc import Buffer
from psycopg.adapt import Loader


class TimestampLoader(Loader):
    # Django looks for this, and puts its own loader back on a connection that wants another zone.
    timezone = UTC

    def load(self, data: Buffer) -> datetime:
        return datetime.fromisoformat(str(data, "ascii")).astimezone(UTC)


def read_timestamps_quickly(connection: Any, **_signal: Any) -> None:
    """For `connection_created`."""
    if connection.vendor == "postgresql":
        connection.connection.adapters.register_loader("timestamptz", TimestampLoader)
