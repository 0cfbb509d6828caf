"""What the API views of every app build on: the row scope, and signing."""

from typing import Any, TypeVar

from django.db.models import Model, QuerySet
from rest_framework import serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from core.api import Input
from core.staff.access import Access, caller
from core.staff.models import Person, Signature
from core.staff.signing import Signer, identify
from core.text import latin_digits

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


class SignedInput(Input):
    """A token alone cannot sign: the body also carries the signer's password."""

    password = serializers.CharField(write_only=True, trim_whitespace=False)

    @classmethod
    def read_signed(cls, request: Request) -> dict[str, Any]:
        """Keyword arguments for a signed service, its `signer` among them."""
        data = cls.read(request)
        signer: Signer = identify(caller(request), data.pop("password"))
        return {"signer": signer, **data}


class SignatureSerializer(serializers.ModelSerializer[Signature]):
    class Meta:
        model = Signature
        fields = ["name", "designation", "role", "place_name", "meaning", "signed_at", "digest"]
