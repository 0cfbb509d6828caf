"""Headings on two lines, such as "Certificate" above "No", "Issued on" and "Valid upto"."""

from collections.abc import Callable, Sequence
from itertools import zip_longest

from core.sheets.cells import Cell, written


def stacked(upper: Sequence[Cell], lower: Sequence[Cell], key_of: Callable[[str], str | None]) -> list[str]:
    """The two lines as one. `key_of` gives the column that a heading names, if any."""
    pairs = []
    group = ""
    for above, below in zip_longest(map(written, upper), map(written, lower), fillvalue=""):
        # A merged heading is kept in its first cell alone.
        group = above or (group if below else "")
        if above == below or not below:
            pairs.append(("", above))
            group = ""
        else:
            pairs.append((group, below))
    joined = [_joined(group, below, key_of) for group, below in pairs]
    taken = {key_of(heading) for heading in joined if heading}
    # "Valid upto" under an unknown word must not compete with the one under "Certificate".
    return [
        heading or (below if key_of(below) and key_of(below) not in taken else f"{group} {below}".strip())
        for heading, (group, below) in zip(joined, pairs, strict=True)
    ]


def _joined(group: str, below: str, key_of: Callable[[str], str | None]) -> str | None:
    ways = (f"{group} {below}", f"{below} of {group}", f"{below} {group}") if group else (below,)
    return next(filter(key_of, ways), None)
