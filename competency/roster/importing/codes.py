"""What offices write in a roster's cell for a day off, and for hours."""

import re
from datetime import time, timedelta

from django.utils.translation import gettext as _

from competency.roster.rules import period
from core.dates import EARLIEST_DAY
from core.imports.lookups import aliases
from core.sheets import CellError
from core.spelling import folded
from core.text import latin_digits, match_key

_OFFICE_CODES = {
    match_key(folded(name)): code
    for code, names in {
        "R": "OFF, W/O, W/Off, Weekly Off, W/R, Weekly Rest, C/R, C/Off, Comp Off, Compensatory Rest, N/O, "
        "Night Off, Day Off, Rest Day, विश्राम, साप्ताहिक विश्राम, सा.वि., रेस्ट, आराम",
        "L": "CL, LAP, LHAP, P/L, EL, SL, ML, CCL, SCL, LWP, EOL, RH, Sick, Sick Leave, Casual Leave, "
        "Earned Leave, On Leave, छुट्टी, अवकाश, आकस्मिक अवकाश, आ.अ., अर्जित अवकाश, बीमार",
        "T": "TRG, TRNG, TRN, R/C, Refresher, Refresher Course, प्रशिक्षण, ट्रेनिंग, पुनश्चर्या",
    }.items()
    for name in aliases(names)
}
_BY_TWELVE = re.compile(r"(?:[1-9]|1[0-2])(?:[:.][0-5]\d)?")
# As an export writes them.
_IN_FULL = re.compile(r"\d\d:\d\d")
_FIRST_USUAL_HOUR = 5


def office_code(text: str) -> str | None:
    return _OFFICE_CODES.get(match_key(folded(text)))


def check_24_hours(first: str, last: str, starts: time, ends: time) -> None:
    """9-5 is no duty of twenty hours, and 2-10 may be the afternoon. Neither is guessed."""
    first, last = (latin_digits(text).strip().lower() for text in (first, last))
    begins, finishes = period(EARLIEST_DAY, starts, ends)
    is_long = finishes - begins > timedelta(hours=12)
    if _IN_FULL.fullmatch(first) and _IN_FULL.fullmatch(last):
        return
    if _BY_TWELVE.fullmatch(first) and _BY_TWELVE.fullmatch(last):
        in_doubt = is_long or (first.isdecimal() and starts.hour < _FIRST_USUAL_HOUR)
    else:
        # 09-5, or 2-10 pm.
        in_doubt = (
            is_long
            and bool(re.match(r"[1-9]\b", last) or "m" in last)
            and "m" not in first
            and starts.hour <= 12
        )
    if in_doubt:
        message = _("“%(first)s” to “%(last)s” can be read in two ways. Write 24-hour times, as 09:00-17:00.")
        raise CellError(message % {"first": first, "last": last})
