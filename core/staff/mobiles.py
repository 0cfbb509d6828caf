"""Mobile numbers: kept as +919876543210, and Indian unless they name another country."""

import re

import phonenumbers
from django.utils.translation import gettext as _
from phonenumbers import PhoneNumberFormat, PhoneNumberType

from core.errors import Refusal
from core.text import latin_digits, tidy

LONGEST_TYPED = 40
_INDIA = "+91"
# The library would read letters as the keys that bear them, and drop an extension.
_WRITTEN = re.compile(r"[+(]{0,2}\d[\d ().‐‑–-]*")
_MOBILE = (PhoneNumberType.MOBILE, PhoneNumberType.FIXED_LINE_OR_MOBILE)


def clean_mobile(typed: str) -> str:
    if not (text := latin_digits(tidy(typed))):
        return ""
    if number := as_mobile(text):
        return number
    message = _("That is not a mobile number. Give its 10 digits, or begin with + for another country.")
    raise Refusal("bad_mobile", message, field="mobile")


def as_mobile(text: str) -> str | None:
    if len(text) > LONGEST_TYPED or not _WRITTEN.fullmatch(text):
        return None
    try:
        number = phonenumbers.parse(text, "IN")
    except phonenumbers.NumberParseException:
        return None
    if phonenumbers.number_type(number) not in _MOBILE:
        return None
    return phonenumbers.format_number(number, PhoneNumberFormat.E164)


def show_mobile(number: str) -> str:
    """The space also keeps a spreadsheet from taking it for a figure."""
    if number.startswith(_INDIA):
        return f"{number[3:8]} {number[8:]}"
    return number and phonenumbers.format_number(phonenumbers.parse(number), PhoneNumberFormat.INTERNATIONAL)
