from collections.abc import Mapping
from dataclasses import dataclass, field

from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Fault:
    """Worded only when it is read, so that it can be kept in each language."""

    text: StrOrPromise
    names: Mapping[str, object] = field(default_factory=dict)
    # The person whose record it is, which decides who may read it.
    about_id: int | None = None

    def __str__(self) -> str:
        return str(self.text) % self.names
