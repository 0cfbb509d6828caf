"""An optional guard for a program that reads a record, changes it and sends it back."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from django.utils.http import parse_etags, quote_etag
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter
from rest_framework.request import Request
from rest_framework.response import Response

from core.audit import ledger
from core.audit.hashing import canonical, digest_of
from core.audit.models import Ledgered
from core.errors import Refusal
from core.staff.api.base import Scoped

R = TypeVar("R", bound=Ledgered)

IF_MATCH = OpenApiParameter(
    "If-Match",
    location=OpenApiParameter.HEADER,
    description="The `ETag` with which the record was read. If it has changed since, nothing is saved.",
)


def _tag_of(record: Ledgered) -> str:
    return quote_etag(digest_of(canonical(record.snapshot())))


def tagged(response: Response, record: Ledgered) -> Response:
    response["ETag"] = _tag_of(record)
    return response


@contextmanager
def if_unchanged(request: Request, read: Callable[[], Ledgered]) -> Iterator[None]:
    with ledger.writing():
        # A proxy that compresses an answer marks its tag as weak.
        given = {tag.removeprefix("W/") for tag in parse_etags(request.headers.get("If-Match", "*"))}
        if "*" not in given and _tag_of(read()) not in given:
            raise Refusal("changed_since_read", _("The record has changed since you read it. Read it again."))
        yield


class Versioned(Scoped[R]):
    def show(self, record: R, status: int = 200) -> Response:
        return tagged(super().show(record, status), record)

    def retrieve(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return self.show(self.get_object())
