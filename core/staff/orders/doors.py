"""The ways into the product other than a ledgered write. Each lets due orders take effect first."""

from collections.abc import Callable
from typing import Any

from django.core.management import BaseCommand
from django.db import DatabaseError, connection
from django.http import HttpRequest, HttpResponse

from core.outages import answering_a_request
from core.pages.errors import RefusalMiddleware
from core.staff.models import Move
from core.staff.orders import effect


class OrdersMiddleware:
    """Before sign-in, since an order ends roles. While one cannot be applied, nothing stale is shown."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        # It reads no record, and has its own answer for a database that is away.
        if request.path_info == "/healthz":
            return self.get_response(request)
        try:
            with answering_a_request():
                effect.take_effect()
        except DatabaseError as error:
            if outage := RefusalMiddleware(self.get_response).process_exception(request, error):
                return outage
            raise
        return self.get_response(request)


def take_effect_if_set_up() -> None:
    """A command has its own words for a database that is away, or not yet migrated."""
    try:
        tables = connection.introspection.table_names()
    except DatabaseError:
        return
    if Move._meta.db_table in tables:
        effect.ask_again()


class RecordsCommand(BaseCommand):
    """For every command that reads where someone is posted, or as what."""

    def execute(self, *args: Any, **options: Any) -> Any:
        take_effect_if_set_up()
        return super().execute(*args, **options)
