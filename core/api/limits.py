"""Values that JSON can carry and a database cannot. They are refused before any field reads them."""

import re
from typing import Any

from django.utils.translation import gettext as _

LARGEST_NUMBER = 2**63 - 1
DEEPEST = 12
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def fault_in(value: Any, depth: int = 0) -> str | None:
    if depth > DEEPEST:
        return _("This is nested too deeply.")
    if isinstance(value, str):
        return _("This holds a character that is not text.") if _UNSTORABLE.search(value) else None
    if isinstance(value, int | float) and not abs(value) <= LARGEST_NUMBER:
        return _("This number is too large.")
    if isinstance(value, dict):
        value = [*value, *value.values()]
    for part in value if isinstance(value, list) else ():
        if fault := fault_in(part, depth + 1):
            return fault
    return None
