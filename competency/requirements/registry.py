"""The list of requirements, from the setting `REQUIREMENTS`. At any one moment the first gives the reason."""

from collections import Counter
from functools import cache
from typing import Any

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.utils.functional import lazy
from django.utils.module_loading import import_string
from django_stubs_ext import StrOrPromise

from competency.requirements.rules import Requirement

# The width of the columns that store a reason.
LONGEST_REASON = 20


def requirements() -> tuple[Requirement[Any], ...]:
    return _made(tuple(settings.REQUIREMENTS))


@cache
def _made(paths: tuple[str, ...]) -> tuple[Requirement[Any], ...]:
    made = tuple(import_string(path)() for path in paths)
    for code, uses in Counter(code for each in made for code in each.reasons.values).items():
        if uses > 1 or len(code) > LONGEST_REASON:
            raise ImproperlyConfigured(f"The reason {code!r} is used twice, or is too long to store.")
    return made


def owner_of(reason: str) -> Requirement[Any]:
    return _owners(requirements())[reason]


@cache
def _owners(listed: tuple[Requirement[Any], ...]) -> dict[str, Requirement[Any]]:
    return {code: each for each in listed for code in each.reasons.values}


def reason_choices() -> list[tuple[str, StrOrPromise]]:
    return [choice for each in requirements() for choice in each.reasons.choices]


# For a module that names the choices while the requirements themselves are still being imported.
REASONS = lazy(reason_choices, list)()


def with_modes() -> dict[str, Requirement[Any]]:
    """By code."""
    return {each.code: each for each in requirements() if each.has_modes}


def kind_choices() -> list[tuple[str, StrOrPromise]]:
    return [(code, each.label) for code, each in with_modes().items()]


KINDS = lazy(kind_choices, list)()
