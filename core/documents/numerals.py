"""The numbers of a list, which Word and HTML draw by themselves and keep out of the text."""

from string import ascii_lowercase, ascii_uppercase

_ROMAN = ((100, "c"), (90, "xc"), (50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"))
_LETTERS = {"a": ascii_lowercase, "A": ascii_uppercase, "क": "कखगघङचछजझञ", "अ": "अबसदय"}


def numeral(number: int, style: str) -> str:
    """A style is named by its first numeral: 1, a, A, i, I, क or अ."""
    if 0 < number <= len(_LETTERS.get(style, "")):
        return _LETTERS[style][number - 1]
    if style not in ("i", "I") or not 0 < number < 400:
        return str(number)
    text = ""
    for value, sign in _ROMAN:
        times, number = divmod(number, value)
        text += sign * times
    return text.upper() if style == "I" else text
