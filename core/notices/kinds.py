"""Kinds of notice. Each app declares its own in a `notices.py`, at its top or one folder down."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

from django_stubs_ext import StrOrPromise

from core.text import in_language


@dataclass(frozen=True)
class Kind:
    code: str
    # With named placeholders for the notice's data. In Hindi, `quiz_hi` stands in for `quiz`, and so on.
    text: StrOrPromise
    # Data that is stored as a code, and shown as its label. A label may have placeholders too.
    choices: Mapping[str, Sequence[tuple[str, StrOrPromise]]] = field(default_factory=dict)
    urgent: bool = False
    # It goes with an office though it names no `person`. One that names someone else always does.
    for_officers: bool = False

    _declared: ClassVar[dict[str, "Kind"]] = {}

    def __post_init__(self) -> None:
        self._declared[self.code] = self

    @classmethod
    def named(cls, code: str) -> "Kind":
        return cls._declared[code]

    @classmethod
    def urgent_codes(cls) -> set[str]:
        return {code for code, kind in cls._declared.items() if kind.urgent}

    def word(self, data: Mapping[str, Any]) -> str:
        data = {name: in_language(value, data.get(f"{name}_hi", "")) for name, value in data.items()}
        labels = {name: str(dict(choices)[data[name]]) % data for name, choices in self.choices.items()}
        return str(self.text) % {**data, **labels}
