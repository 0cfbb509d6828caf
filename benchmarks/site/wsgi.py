from collections.abc import Callable, Iterable
from typing import Any

from django.db import connection

from dfcc_training import wsgi


def application(environ: dict[str, Any], start_response: Callable[..., Any]) -> Iterable[bytes]:
    """Counts only when asked, so that no timed request pays for it."""
    if "HTTP_X_STATEMENTS" not in environ:
        return wsgi.application(environ, start_response)
    statements = []

    def count(execute: Callable[..., Any], sql: str, *rest: Any) -> Any:
        statements.append(sql)
        return execute(sql, *rest)

    def start(status: str, headers: list[tuple[str, str]], *rest: Any) -> Any:
        return start_response(status, [*headers, ("X-Statements", str(len(statements)))], *rest)

    with connection.execute_wrapper(count):
        return wsgi.application(environ, start)
