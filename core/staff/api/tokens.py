from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from core.api import Input
from core.api.filters import OfPerson
from core.errors import Forbidden
from core.staff import sign_ins, tokens
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped, guesses_as_429
from core.staff.models import ApiToken
from core.staff.models.credentials import TokenStatus
from core.throttle.clients import client_address


class TokenSerializer(serializers.ModelSerializer[ApiToken]):
    employee_id = serializers.CharField(source="person.employee_id")
    status = serializers.ChoiceField(TokenStatus.choices)

    class Meta:
        model = ApiToken
        fields = [
            "id",
            "employee_id",
            "name",
            "read_only",
            "status",
            "created_at",
            "expires_at",
            "revoked_at",
        ]


class NewToken(Input):
    name = serializers.CharField(max_length=tokens.LONGEST_NAME)
    days = serializers.IntegerField(min_value=1, max_value=tokens.MOST_DAYS, default=tokens.DEFAULT_DAYS)
    read_only = serializers.BooleanField(default=False)  # type: ignore[assignment]
    password = serializers.CharField(
        required=False,
        write_only=True,
        trim_whitespace=False,
        help_text="Needed unless the caller signed in within the last 5 minutes.",
    )


class MadeTokenSerializer(serializers.Serializer[Any]):
    secret = serializers.CharField(help_text="Sent as `Authorization: Bearer …`. It is not shown again.")
    token = TokenSerializer()


class Tokens(Scoped[ApiToken], viewsets.ReadOnlyModelViewSet[ApiToken]):
    """The caller's own tokens. An administrator sees everyone's."""

    access = SIGNED_IN
    queryset = ApiToken.objects.select_related("person").order_by("id")
    serializer_class = TokenSerializer
    filterset_class = OfPerson

    @extend_schema(request=NewToken, responses={201: MadeTokenSerializer})
    def create(self, request: Request) -> Response:
        """Only for someone signed in with a browser: a stolen token must not outlive its revoking."""
        if isinstance(request.auth, ApiToken):
            raise Forbidden("needs_sign_in", _("A token cannot make tokens. Sign in, and make one there."))
        terms = NewToken.read(request)
        if "password" in terms:
            with guesses_as_429():
                tokens.confirm_owner(self.caller, terms.pop("password"), address=client_address(request))
        elif not sign_ins.is_fresh(request):
            raise Forbidden("password_needed", _("Give your password to make a token."), field="password")
        secret = tokens.create_token(actor=self.caller, person=self.caller, **terms)
        made = MadeTokenSerializer({"secret": secret, "token": tokens.record_of(secret)})
        return Response(made.data, 201, headers={"Cache-Control": "no-store"})

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def revoke(self, request: Request, **_kwargs: Any) -> Response:
        """Harmless to repeat."""
        return self.show(tokens.revoke_token(actor=self.caller, token=self.get_object()))
