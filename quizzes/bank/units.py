"""The usual spellings of a unit, in English and Hindi."""

import re
from itertools import product

from core.spelling import folded
from core.text import match_key

_SIGNS = {"%": " percent ", "°": " degree ", "₹": " rupee ", "²": "2"}
_KILOMETRE = "km, kms, kilometre, kilometres, kilometer, kilometers, किमी, किलोमीटर"
_METRE = "m, mt, mts, mtr, mtrs, metre, metres, meter, meters, मी, मीटर"
_HOUR = "h, hr, hrs, hour, hours, घं, घंटा, घंटे, घंटों"
_SECOND = "s, sec, secs, second, seconds, से, सेकंड, सेकेंड, सैकंड, सैकेंड"
_KILOGRAM = "kg, kgs, kilogram, kilograms, किग्रा, किलोग्राम"


def _per(upper: str, lower: str) -> str:
    return ",".join(
        map("".join, product(upper.split(","), ("", "p", "per", "an", "प्रति", "प्र"), lower.split(",")))
    )


_UNITS = (
    _per(_KILOMETRE, _HOUR) + ", kph, केएमपीएच",
    _per(_KILOGRAM, "cm2, sqcm, cmsq, square centimetre, square centimeter, सेमी2, वर्ग सेमी, वर्ग सेंटीमीटर")
    + ", ksc",
    "mps, m/sec, metres per second, meters per second, metre per second, meter per second, मीटर प्रति सेकंड",
    *(_KILOMETRE, _METRE, _HOUR, _SECOND, _KILOGRAM),
    "cm, cms, centimetre, centimetres, centimeter, centimeters, सेमी, सेंटीमीटर",
    "mm, millimetre, millimetres, millimeter, millimeters, मिमी, मिलीमीटर",
    "ft, foot, feet, फुट, फीट",
    "min, mins, minute, minutes, मि, मिनट, मिनिट",
    "day, days, दिन, दिनों, दिवस",
    "wk, wks, week, weeks, सप्ताह, हफ्ता, हफ्ते",
    "month, months, mth, mths, माह, मास, महीना, महीने, महीनों",
    "yr, yrs, year, years, वर्ष, वर्षों, साल",
    "t, tonne, tonnes, ton, tons, टन",
    "percent, percentage, pc, प्रतिशत, फीसदी",
    "degree, degrees, deg, डिग्री, अंश",
    "kv, kilovolt, kilovolts, केवी, किलोवोल्ट",
    "v, volt, volts, वोल्ट",
    "rs, inr, rupee, rupees, रु, रुपया, रुपये, रूपये",
    "wagon, wagons, वैगन",
    "detonator, detonators, पटाखा, पटाखे",
)


def _key(text: str) -> str:
    text = re.sub(r"^m ?/ ?s$", "mps", text.strip(), flags=re.I)
    return match_key(folded(text.translate(str.maketrans(_SIGNS))))


_NAMED = {_key(name): f"unit {number}" for number, names in enumerate(_UNITS) for name in names.split(",")}


def unit_named(text: str) -> str:
    """The same for every spelling of one unit. One that is not listed is known by its letters."""
    key = _key(text)
    return _NAMED.get(key, key)
