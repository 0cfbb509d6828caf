"""PostgreSQL compiles a query that it guesses is costly. That can take ten times as long as running it."""

from typing import Any


def turn_off_jit(connection: Any, **_signal: Any) -> None:
    """For `connection_created`. PgBouncer would refuse it as an option of the connection."""
    if connection.vendor == "postgresql":
        connection.connection.execute("SET jit = off")
