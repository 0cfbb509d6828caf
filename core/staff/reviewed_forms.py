"""A form that names what its change would bring about, before the change is made."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django import forms

from core.audit.hashing import canonical, digest_of
from core.errors import Refusal
from core.staff.effects import effects_of
from core.staff.models import Person


class ReviewedForm(forms.Form):
    """For `staff/change.html`. It is valid once its effects, if it has any, have been shown."""

    def __init__(
        self,
        *args: Any,
        person: Person | None = None,
        change: Callable[..., object] | None = None,
        **options: Any,
    ) -> None:
        super().__init__(*args, **options)
        self.person, self.change = person, change
        self.effects: list[str] = []

    @property
    def digest(self) -> str:
        return digest_of(canonical(self.effects))

    def is_valid(self) -> bool:
        if not super().is_valid():
            return False
        # A program that posts the form carries no digest, and reads no review.
        if not (self.person and self.change and "reviewed" in self.data):
            return True
        try:
            self.effects = effects_of(partial(self.change, **self.cleaned_data), self.person)
        except Refusal:
            # The change itself is refused in the same words.
            return True
        return not self.effects or self.data["reviewed"] == self.digest
