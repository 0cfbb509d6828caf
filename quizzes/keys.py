"""Who may open the pages and routes that show right answers: the bank, the scenarios and regrading."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http.response import HttpResponseBase
from rest_framework.request import Request

from core.staff.access import DeclaredAccess, SignedInRequest, View, allow, caller
from core.staff.models import Person
from core.staff.roles import Role

ROLES_THAT_SEE_KEYS = (Role.INSTRUCTOR, Role.PRINCIPAL)
_checks: set[Callable[[Person], None]] = set()


def register(check: Callable[[Person], None]) -> None:
    """Lets a higher app keep the keys from someone for a while, by raising a refusal."""
    _checks.add(check)


def check_open_to(user: Person) -> None:
    for check in _checks:
        check(user)


def allow_key_readers(view: View) -> View:
    @wraps(view)
    def checked(request: SignedInRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        check_open_to(request.user)
        return view(request, *args, **kwargs)

    return allow(*ROLES_THAT_SEE_KEYS)(checked)


class KeysOpen(DeclaredAccess):
    """For an API view that shows keys."""

    def has_permission(self, request: Request, view: Any) -> bool:
        if allowed := super().has_permission(request, view):
            check_open_to(caller(request))
        return allowed
