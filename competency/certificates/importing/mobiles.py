"""A mobile number as an office or its spreadsheet writes it. A bad one never stops its row."""

import re

from django.utils.translation import gettext as _

from competency.certificates.importing.checks import Note
from core.sheets import Row
from core.sheets.cells import as_text, quoted
from core.sheets.rows import RowError
from core.staff.mobiles import as_mobile, show_mobile
from core.text import latin_digits

_SCIENTIFIC = re.compile(r"(\d)[.,]?(\d*)E\+?(\d\d?)", re.I)
# 9876543210.0, or 9,87,65,43,210.00
_FIGURE = re.compile(r"(\d{10,12}|\d{1,3}(?:,\d{2,3})+)(?:\.0+)?")
# What 9.19877E+11 becomes when its column is formatted again.
_ROUNDED = re.compile(r"91\d{4}0{6}")
_BETWEEN = re.compile(r"[,;/&|]|\bor\b|\band\b|(?<=\d{10}) (?=\+?\d{10})", re.I)
_LABEL = re.compile(r"\(?\b(?:mobile|mob|cug|ph|m)\b[.:)-]*", re.I)


def mobile_in(row: Row, note: Note) -> str:
    if not row.is_filled("mobile"):
        return ""
    try:
        cell = row.raw("mobile")
    except RowError as damage:
        note(row, "mobile", damage.message)
        return ""
    text = _as_typed(latin_digits(as_text(cell))[:200])
    if text is None:
        message = _(
            "The spreadsheet shortened the mobile number to %(value)s, so it is left out. "
            "Format the column as Text and type it again."
        )
        note(row, "mobile", message % {"value": quoted(cell)})
        return ""
    parts = [part for each in _BETWEEN.split(_LABEL.sub("", text)) if (part := each.strip())]
    number = next(filter(None, map(as_mobile, parts)), "")
    if not number:
        note(
            row, "mobile", _("“%(value)s” is not a mobile number, and is left out.") % {"value": quoted(cell)}
        )
    elif len(parts) > 1:
        message = _("Only one mobile number is kept: %(number)s.")
        note(row, "mobile", message % {"number": show_mobile(number)})
    return number


def _as_typed(text: str) -> str | None:
    """Undoes what a spreadsheet does to a figure. None where digits are lost."""
    if found := _SCIENTIFIC.fullmatch(text):
        if len(found[2]) < int(found[3]):
            return None
        text = f"{float(f'{found[1]}.{found[2]}e{found[3]}'):.15g}"
    if found := _FIGURE.fullmatch(text):
        text = found[1].replace(",", "")
    return None if _ROUNDED.fullmatch(text) else text
