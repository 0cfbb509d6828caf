"""Working behind PgBouncer, where each transaction may get another connection to the database."""

from typing import Any


def adapt_to_pooler(connection: Any, **_signal: Any) -> None:
    """For `connection_created`. A pooler gives itself away by making up the server's process id."""
    if connection.vendor == "postgresql":
        link = connection.connection
        if link.execute("SELECT pg_backend_pid()").fetchone()[0] != link.info.backend_pid:
            # Outside a transaction, such a cursor would be left behind on the other connection.
            connection.settings_dict["DISABLE_SERVER_SIDE_CURSORS"] = True
