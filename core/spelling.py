"""One folding of the ways to spell a word, for short answers and every search. It is never stored."""

import unicodedata
from typing import Any

from django.db import models
from django.db.models import Lookup

from core.text import tidy

_PUNCTUATION = (". ", ".", "'", "’", "‘", "`")
# In the order in which they are made. Python and PostgreSQL both work from this list.
_CHANGES = (
    *((mark, "") for mark in _PUNCTUATION),
    # The two joiners, the nukta, and the dot of an abbreviation.
    *((mark, "") for mark in "\u200c\u200d\u093c\u0970"),
    # Letters with the nukta built in.
    *(
        (chr(code), unicodedata.normalize("NFD", chr(code))[0])
        for code in (0x929, 0x931, 0x934, *range(0x958, 0x960))
    ),
    *zip("०१२३४५६७८९", "0123456789", strict=True),
    # झण्डी and झंडी; चाँद and चांद.
    *((f"{nasal}्", "ं") for nasal in "ङञणनम"),
    ("ँ", "ं"),
    # पॉइंट and पाइंट; गयी and गई; लिये and लिए.
    *(("ॉ", "ा"), ("ऑ", "आ"), ("यी", "ई"), ("ये", "ए")),
)


def folded(text: str) -> str:
    text = text.lower()
    for old, new in _CHANGES[: len(_PUNCTUATION)] if text.isascii() else _CHANGES:
        text = text.replace(old, new)
    return text


def teach_sqlite(connection: Any, **_signal: Any) -> None:
    """For `connection_created`."""
    if connection.vendor == "sqlite":
        connection.connection.create_function(
            "folded", 1, lambda text: text and folded(text), deterministic=True
        )


@models.CharField.register_lookup
@models.TextField.register_lookup
class Mentions(Lookup[Any]):
    """`name__mentions=typed` is `icontains`, in any spelling."""

    lookup_name = "mentions"
    prepare_rhs = False

    def as_sqlite(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        column, values = self.process_lhs(compiler, connection)
        typed, sought = self._sought()
        test = f"(instr(lower({column}), lower(%s)) OR instr(folded({column}), %s))"
        return test, [*values, typed, *values, sought]

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        column, values = self.process_lhs(compiler, connection)
        typed, sought = self._sought()
        changed, changes = f"lower({column})", list[str]()
        for old, new in _CHANGES:
            # Only those that could matter, since each is another pass over every row.
            if old in _PUNCTUATION or (new in sought if new else not sought.isascii()):
                changed, changes = f"replace({changed}, %s, %s)", [*changes, old, new]
        test = f"(strpos(lower({column}), lower(%s)) > 0 OR strpos({changed}, %s) > 0)"
        return test, [*values, typed, *values, *changes, sought]

    def _sought(self) -> tuple[str, str]:
        """As typed too, since half a word may fold otherwise than the whole."""
        typed = tidy(self.rhs)
        return typed, folded(typed) or typed
