"""Cells whose content was destroyed before the file reached us, or struck out."""

import re

from django.utils.translation import gettext as _

from core.sheets.appearance import STRUCK
from core.sheets.cells import Cell, CellError, quoted

# "Why???" is punctuation; a whole word of question marks is not. "à¤" and "â€" are UTF-8 read as cp1252.
_LOST = re.compile(r"\ufffd|à[¤¥]|â€|Ã[\xa1-\xbf]|Â\xa0|(?<![^\s.(])\?{3}|^\s*\?[?\s]*\?\s*$")
_FAILED_FORMULA = re.compile(r"#(?:N/A|NAME\?|[A-Z_]{3,12}!|DIV/0!|#{2,})|Err:\d{3}")
_SHORTENED = re.compile(r"\d(?:[.,]\d+)?E\+\d\d", re.I)


def is_lost(text: str) -> bool:
    return ("?" in text or not text.isascii()) and bool(_LOST.search(text))


def check_whole(cell: Cell) -> None:
    if not isinstance(cell, str):
        return
    if cell.startswith(STRUCK):
        message = _(
            "“%(value)s” is struck out, in whole or in part. Delete what no longer holds, or type it again."
        )
        raise CellError(message % {"value": quoted(cell[1:])})
    if is_lost(cell):
        raise _lost(cell)
    if _FAILED_FORMULA.fullmatch(cell.strip()):
        message = _("The cell holds the spreadsheet error %(value)s. Mend its formula, or type the value.")
        raise CellError(message % {"value": quoted(cell)})


def check_digits(text: str) -> None:
    if _SHORTENED.fullmatch(text):
        message = _(
            "The spreadsheet shortened a long number to %(value)s, and its last digits are lost. "
            "Format the column as Text and type the number again."
        )
        raise CellError(message % {"value": text})


def check_name(text: str) -> None:
    """No name holds a question mark, so even one stands for a letter that was lost."""
    if "?" in text:
        raise _lost(text)


def _lost(text: str) -> CellError:
    message = _(
        "The letters of “%(value)s” were lost when the file was saved, as happens to Hindi in plain CSV. "
        "Save the original as .xlsx or “CSV UTF-8”, or type them again."
    )
    return CellError(message % {"value": quoted(text)})
