"""API tokens."""

import secrets
from datetime import timedelta
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from core.audit import ledger
from core.audit.hashing import digest_of
from core.compiled import compiled, first
from core.errors import Forbidden, Refusal
from core.staff.authority import require_administrator
from core.staff.models import Actor, ApiToken, Person
from core.staff.services.passwords import confirm_password

DEFAULT_DAYS = 90
MOST_DAYS = 366
LONGEST_NAME = 80


@ledger.writing()
def create_token(
    *, actor: Actor, person: Person, name: str, days: int = DEFAULT_DAYS, read_only: bool = False
) -> str:
    """Gives the token itself, which cannot be read again."""
    if isinstance(actor, Person) and actor != person:
        raise Forbidden("not_your_token", _("You can make tokens only for yourself."))
    _check_terms(person, name, days)
    secret = f"dfcc_{secrets.token_urlsafe(32)}"
    expires_at = timezone.now() + timedelta(days=days)
    token = ApiToken(
        person=person, name=name, digest=digest_of(secret), read_only=read_only, expires_at=expires_at
    )
    ledger.save(token, "token.created", actor)
    return secret


def confirm_owner(person: Person, password: str, *, address: str) -> None:
    """A token outlives the sign-in, so a browser left open must not be enough to make one."""
    wrong = Forbidden("wrong_password", _("That is not your password."), field="password")
    confirm_password(person, password, address=address, wrong=wrong)


def _check_terms(person: Person, name: str, days: int) -> None:
    if not person.is_active:
        message = _("%(person)s has left service, or their account is disabled.") % {"person": person}
        raise Refusal("account_closed", message)
    if not 1 <= days <= MOST_DAYS:
        message = _("A token lasts from 1 to %(most)s days.") % {"most": MOST_DAYS}
        raise Refusal("token_life", message, field="days")
    if not 1 <= len(name.strip()) <= len(name) <= LONGEST_NAME:
        message = _("Say what the token is for, in up to %(most)s letters.") % {"most": LONGEST_NAME}
        raise Refusal("token_name", message, field="name")


def record_of(secret: str) -> ApiToken:
    return ApiToken.objects.get(digest=digest_of(secret))


@ledger.writing()
def revoke_token(*, actor: Actor, token: ApiToken) -> ApiToken:
    token = ApiToken.objects.get(pk=token.pk)
    if actor != token.person:
        require_administrator(actor)
    if token.revoked_at is None:
        token.revoked_at = timezone.now()
        ledger.save(token, "token.revoked", actor)
    return token


@compiled
def _live_token(digest: str) -> QuerySet[ApiToken]:
    return ApiToken.objects.live().select_related("person").filter(digest=digest)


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
        token = first(_live_token(digest_of(key)))
        if token is None or not token.person.is_active:
            raise AuthenticationFailed(_("The token is unknown, expired or revoked."))
        return token.person, token


class BearerScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
