"""Every page and API route declares who may reach it. Rows are then narrowed by `visible_to`."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from rest_framework.permissions import BasePermission
from rest_framework.request import Request

from core.errors import Forbidden
from core.pages import drafts
from core.staff.authority import lacking
from core.staff.models import Person
from core.staff.roles import Role
from core.staff.sign_ins import half_signed_in

View = Callable[..., HttpResponseBase]
Access = tuple[Role, ...] | str
ANYONE = "anyone"
SIGNED_IN = "signed in"


class SignedInRequest(HttpRequest):
    user: Person


def _declare(access: Access) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if access != ANYONE:
                if not isinstance(request.user, Person):
                    drafts.keep(request, getattr(request, "timed_out", None))
                    step = "staff:second_step" if half_signed_in(request) else "staff:sign_in"
                    return redirect_to_login(request.get_full_path(), step)
                _check_roles(request.user, access)
            response = view(request, *args, **kwargs)
            # Phones are shared, and an old page could show cover that has since ended.
            if not response.has_header("Cache-Control"):
                add_never_cache_headers(response)
            return response

        guarded.access = access  # type: ignore[attr-defined]
        return guarded

    return decorate


def _check_roles(user: Person, access: Access) -> None:
    if isinstance(access, tuple) and not user.holds(*access):
        raise lacking(*access)


def allow(*roles: Role) -> Callable[[View], View]:
    return _declare(roles)


allow_signed_in = _declare(SIGNED_IN)
allow_anyone = _declare(ANYONE)


class DeclaredAccess(BasePermission):
    """An API view names its `access`: roles, SIGNED_IN or ANYONE. One that does not is closed."""

    def has_permission(self, request: Request, view: Any) -> bool:
        access = getattr(view, "access", None)
        if access == ANYONE:
            return True
        if not request.user.is_authenticated and half_signed_in(request):
            raise Forbidden("second_factor_needed", _("Finish signing in: give your second factor."))
        if access is None or not isinstance(request.user, Person):
            return False
        _check_roles(request.user, access)
        return True


def caller(request: Request) -> Person:
    """The person behind an API request that has passed `DeclaredAccess`."""
    assert isinstance(request.user, Person)
    return request.user
