"""API tokens."""

import secrets
from datetime import timedelta
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from core.audit import ledger
from core.audit.hashing import digest_of
from core.errors import Forbidden
from core.staff.models import Actor, ApiToken, Person

DEFAULT_DAYS = 90


@ledger.writing()
def create_token(
    *, actor: Actor, person: Person, name: str, days: int = DEFAULT_DAYS, read_only: bool = False
) -> str:
    """Gives the token itself, which cannot be read again."""
    if isinstance(actor, Person) and actor != person:
        raise Forbidden("not_your_token", _("You can make tokens only for yourself."))
    secret = f"dfcc_{secrets.token_urlsafe(32)}"
    expires_at = timezone.now() + timedelta(days=days)
    token = ApiToken(
        person=person, name=name, digest=digest_of(secret), read_only=read_only, expires_at=expires_at
    )
    ledger.save(token, "token.created", actor)
    return secret


class BearerAuthentication(TokenAuthentication):
    keyword = "Bearer"

    def authenticate(self, request: Request) -> tuple[Any, Any] | None:
        found = super().authenticate(request)
        # A question too long for an address is posted, yet changes nothing.
        view = (request.parser_context or {}).get("view")
        reads = request.method in SAFE_METHODS or getattr(view, "only_reads", False)
        if found and found[1].read_only and not reads:
            raise Forbidden("read_only_token", _("This token can only read."))
        return found

    def authenticate_credentials(self, key: str) -> tuple[Person, ApiToken]:
        live = ApiToken.objects.filter(expires_at__gt=timezone.now(), revoked_at=None)
        token = live.select_related("person").filter(digest=digest_of(key)).first()
        if token is None or not token.person.is_active:
            raise AuthenticationFailed(_("The token is unknown, expired or revoked."))
        return token.person, token


class BearerScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
