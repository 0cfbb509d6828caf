"""Keeping text in a CSV file from being run as a formula, and getting the same text back."""

import re

# Apostrophes already there are guarded too, so that taking one off is always right.
_NEEDS_GUARD = re.compile(r"['\s]*[=+\-@]|'+\d+$")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


def guard(text: str) -> str:
    return f"'{text}" if _NEEDS_GUARD.match(text) else text


def unguard(text: str) -> str:
    """Also undoes '00101 and ="00101", by which other programs keep an ID's zeros."""
    if text.startswith("'") and _NEEDS_GUARD.match(text):
        return text[1:]
    if text.startswith("=") and (found := _TEXT_FORMULA.fullmatch(text)):
        return found[1]
    return text
