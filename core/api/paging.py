from typing import Any

from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request


class Pages(PageNumberPagination):
    page_size = 100
    page_size_query_param: str | None = "page_size"
    max_page_size = 1000

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        link = {"type": "string", "format": "uri", "nullable": True}
        properties = {"count": {"type": "integer"}, "next": link, "previous": link, "results": schema}
        return {"type": "object", "required": list(properties), "properties": properties}


class OnePage(Pages):
    """For the records that a write made: it cannot be repeated to fetch a second page."""

    def get_page_size(self, request: Request) -> int:
        return 2**31

    def get_page_number(self, request: Request, paginator: Any) -> int:
        return 1

    def get_schema_operation_parameters(self, view: Any) -> list[Any]:
        return []
