"""Kinds of notice. Each app declares its own in a `notices.py`, which its `ready()` imports."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar

from django.core.exceptions import ImproperlyConfigured
from django_stubs_ext import StrOrPromise

from core.notices.sms_texts import Sms
from core.text import in_language

if TYPE_CHECKING:
    from core.notices.models import Notice

# Takes many notices and gives those that the records show to be untrue, in a fixed number of statements.
Judge = Callable[[Sequence["Notice"]], Iterable["Notice"]]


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
    # For one that asks for something or states what will pass. Kinds that share a judge are judged together.
    ends_when: Judge | None = None
    # What mail and push say instead, where `text` holds a medical fact, a mark, a code or a typed reason.
    outside: StrOrPromise = ""
    # Mail has `text` all the same, since the mail itself is the record.
    mailed_whole: bool = False
    # Few kinds go by SMS.
    sms: Sms | None = None

    _declared: ClassVar[dict[str, "Kind"]] = {}

    def __post_init__(self) -> None:
        if self.code in self._declared:
            raise ImproperlyConfigured(f"Two kinds of notice have the code {self.code!r}.")
        self._declared[self.code] = self

    @classmethod
    def named(cls, code: str) -> "Kind":
        return cls._declared[code]

    @classmethod
    def every(cls) -> list["Kind"]:
        return list(cls._declared.values())

    @classmethod
    def urgent_codes(cls) -> set[str]:
        return {code for code, kind in cls._declared.items() if kind.urgent}

    @classmethod
    def judges(cls) -> dict[str, Judge]:
        return {code: kind.ends_when for code, kind in cls._declared.items() if kind.ends_when}

    def word(self, data: Mapping[str, Any], *, outside: bool = False) -> str:
        """The data's `also` may give the codes of other kinds, whose sentences then follow."""
        return " ".join(
            kind._sentence(data, outside) for kind in (self, *map(self.named, data.get("also", "").split()))
        )

    def _sentence(self, data: Mapping[str, Any], outside: bool) -> str:
        data = {name: in_language(value, data.get(f"{name}_hi", "")) for name, value in data.items()}
        labels = {name: str(dict(choices)[data[name]]) % data for name, choices in self.choices.items()}
        return str((outside and self.outside) or self.text) % {**data, **labels}
