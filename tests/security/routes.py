"""Every route of the project, found in the URL configuration, and one request to it that leaves no trace."""

import re
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass

from django.contrib.admindocs.views import simplify_regex
from django.db import connection, transaction
from django.urls import URLResolver, get_resolver

_WRITE = re.compile(r'\s*(?:INSERT (?:OR \w+ )?INTO|UPDATE|DELETE FROM) "(\w+)"')
_NOT_RECORDS = {"django_session", "throttle_tally", "pages_keptanswer"}


@dataclass(frozen=True)
class Route:
    """`pattern` has a star for each argument, as in /people/*/."""

    pattern: str
    view: object

    @property
    def is_api(self):
        return hasattr(self.view, "cls")

    @property
    def access(self):
        if self.is_api:
            return self.view.initkwargs.get("access", getattr(self.view.cls, "access", None))
        return getattr(self.view, "access", None)

    @property
    def methods(self):
        if not self.is_api:
            return ["get", "post"]
        offered = getattr(self.view, "actions", None) or dir(self.view.cls)
        return [method for method in ("get", "post", "put", "patch", "delete") if method in offered]


def routes(patterns=None, above=""):
    for each in get_resolver().url_patterns if patterns is None else patterns:
        pattern = above + str(each.pattern).removeprefix("^")
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, pattern)
        else:
            yield Route(re.sub("<[^>]+>", "*", simplify_regex(pattern)), each.callback)


@contextmanager
def tables_written():
    """The tables of records that are written to meanwhile."""
    written = set()

    def watch(execute, sql, params, many, context):
        result = execute(sql, params, many, context)
        if (write := _WRITE.match(sql)) and (context["cursor"].rowcount or "INSERT" in write[0]):
            written.update({write[1]} - _NOT_RECORDS)
        return result

    with connection.execute_wrapper(watch):
        yield written


def try_once(client, route, method, address, data):
    """The response, with its `body` and the tables `written`. Whatever it changed is put back."""
    cookies = deepcopy(client.cookies)
    options = {"content_type": "application/json"} if route.is_api and method != "get" else {}
    client.raise_request_exception = False
    with transaction.atomic(), tables_written() as written:
        response = getattr(client, method)(address, data, **options)
        response.body = response.getvalue()
        transaction.set_rollback(True)
    client.cookies = cookies
    response.written = written
    return response
