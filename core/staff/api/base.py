"""What the API views of every app build on: the row scope, and signing."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from django.db.models import Model, QuerySet
from rest_framework import exceptions, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from core.api import Input
from core.staff.access import Access, caller
from core.staff.models import Person, Signature
from core.staff.services import second_factors
from core.staff.signing import Signer, identify
from core.text import latin_digits
from core.throttle.clients import client_address
from core.throttle.guessing import TooManyTries

M = TypeVar("M", bound=Model)


class Scoped(viewsets.GenericViewSet[M]):
    """Shows only the rows of `queryset` that are `visible_to` the caller."""

    access: Access
    lookup_value_regex = "[0-9]{1,18}"

    @property
    def caller(self) -> Person:
        return caller(self.request)

    def get_queryset(self) -> QuerySet[M]:
        rows: Any = super().get_queryset()
        # The schema is drawn up with no caller.
        scoped: QuerySet[M] = (
            rows.none() if hasattr(self, "swagger_fake_view") else rows.visible_to(self.caller)
        )
        return scoped

    def show(self, record: M, status: int = 200) -> Response:
        return Response(self.get_serializer(record).data, status)

    def show_page(self, rows: Any, serializer: Any, status: int = 200) -> Response:
        page = serializer(self.paginate_queryset(rows), many=True, context=self.get_serializer_context())
        response = self.get_paginated_response(page.data)
        response.status_code = status
        return response


class Visible(serializers.PrimaryKeyRelatedField[Any]):
    """A record named by id, from those of `queryset` that the caller may see."""

    def __init__(self, **options: Any) -> None:
        super().__init__(pk_field=serializers.IntegerField(min_value=1, max_value=2**62), **options)

    def get_queryset(self) -> Any:
        rows: Any = super().get_queryset()
        return rows.visible_to(caller(self.context["request"]))


class EmployeeId(serializers.SlugRelatedField[Person]):
    """A person named by employee ID, from those whom the caller may pick."""

    def __init__(self, **options: Any) -> None:
        super().__init__(slug_field="employee_id", queryset=Person.objects.all(), **options)

    def get_queryset(self) -> QuerySet[Person]:
        return Person.objects.findable_by(caller(self.context["request"]))

    def to_internal_value(self, data: Any) -> Person:
        text = serializers.CharField().run_validation(data)
        return super().to_internal_value(latin_digits(text).upper())


def authenticator_code_field() -> serializers.CharField:
    help_text = "The signer's current 6-digit code, needed outside the demo. Each code signs once."
    return serializers.CharField(required=False, write_only=True, max_length=30, help_text=help_text)


def take_signer(request: Request, entered: dict[str, Any]) -> Signer:
    """Takes the password and the code out of what was entered, and checks both."""
    person, address = caller(request), client_address(request)
    code = entered.pop("authenticator_code", "")
    with guesses_as_429():
        signer = identify(person, entered.pop("password"), address=address)
        second_factors.verify_for_signing(person=person, code=code, address=address)
    return signer


@contextmanager
def guesses_as_429() -> Iterator[None]:
    try:
        yield
    except TooManyTries as refusal:
        throttled = exceptions.Throttled(refusal.seconds)
        throttled.detail = exceptions.ErrorDetail(str(refusal), refusal.code)
        raise throttled from None


def take_signer_if_any(request: Request, entered: dict[str, Any]) -> Signer | None:
    if "password" in entered:
        return take_signer(request, entered)
    entered.pop("authenticator_code", None)
    return None


class SignedInput(Input):
    """A token alone cannot sign: the body also carries the signer's password and current code."""

    password = serializers.CharField(write_only=True, trim_whitespace=False)
    authenticator_code = authenticator_code_field()

    @classmethod
    def read_signed(cls, request: Request) -> dict[str, Any]:
        """Keyword arguments for a signed service, its `signer` among them."""
        data = cls.read(request)
        signer = take_signer(request, data)
        return {"signer": signer, **data}


class SignatureSerializer(serializers.ModelSerializer[Signature]):
    class Meta:
        model = Signature
        fields = ["name", "designation", "role", "place_name", "meaning", "signed_at", "digest"]
