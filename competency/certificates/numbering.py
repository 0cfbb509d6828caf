"""Certificate numbers: unique within an institute, and drawn from its series."""

import re
from datetime import date

from django.utils.translation import gettext as _

from competency.certificates.models import Certificate
from core.errors import Refusal
from core.staff.models import Place
from core.text import latin_digits, match_key


def number_key(institute: str, number: str) -> str:
    """CC/24/11 and cc-24-11 are one number; CC/2/411 is another."""
    parts = re.split(r"[\s/\\._-]+", latin_digits(number))
    return f"{match_key(institute)}:{'/'.join(filter(None, map(match_key, parts)))}"


def next_numbers(institute: Place, issued_on: date, count: int) -> list[str]:
    """Call it under the ledger's lock. Numbers entered from paper in the same series are stepped over."""
    series = f"{institute.code}/{issued_on:%y}/"
    # Under any name, in case the institute has been renamed.
    key = number_key("", series) + "/"
    taken = Certificate.objects.filter(number_key__contains=key).values_list("number_key", flat=True)
    serials = (used.partition(key)[2] for used in taken)
    last = max((int(serial) for serial in serials if re.fullmatch("[0-9]+", serial)), default=0)
    return [f"{series}{serial:04}" for serial in range(last + 1, last + 1 + count)]


def next_entry(key: str, *, freed: int | None = None) -> int:
    """Refuses a number that is in use. A voided entry has given its number up, and `freed` is about to."""
    entries = Certificate.objects.filter(number_key=key)
    if entries.not_voided().exclude(pk__in=[freed] if freed else []).exists():
        message = _("This institute already has a certificate with that number. Check it against the paper.")
        raise Refusal("number_taken", message, field="number")
    return entries.count() + 1


def is_dfccil_institute(name: str) -> bool:
    """For an institute's name as written on paper."""
    if any(initials in match_key(name) for initials in ("dfcc", "डीएफसीसी", "डीएफ़सीसी")):
        return True
    ours = Place.objects.filter(is_dfccil_institute=True).first()
    return ours is not None and match_key(name) in {
        match_key(ours.name),
        match_key(ours.name_hi or ours.name),
    }
