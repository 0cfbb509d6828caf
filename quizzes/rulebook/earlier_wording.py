"""Tells what an earlier release shipped from what was written here, so that only the first is reworded."""

from functools import cache
from hashlib import sha256
from pathlib import Path

from django.db.models import Model

_LIST = Path(__file__).parent / "data" / "earlier-wording.txt"


def reword(row: Model, shipped: dict[str, str]) -> None:
    """Gives each field its shipped text, if it still holds one that an earlier release shipped."""
    held = {name: getattr(row, name) for name in shipped}
    outdated = [name for name, text in held.items() if text != shipped[name] and _was_shipped(text)]
    for name in outdated:
        setattr(row, name, shipped[name])
    if outdated:
        row.save(update_fields=outdated)


def _was_shipped(text: str) -> bool:
    return sha256(text.encode()).hexdigest()[:16] in _fingerprints()


@cache
def _fingerprints() -> frozenset[str]:
    return frozenset(_LIST.read_text(encoding="utf-8").splitlines())
