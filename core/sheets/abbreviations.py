"""The short forms that offices use in headings."""

import re

from core.text import match_key

_SHORT = {
    "employee": "emp empl emply",
    "station": "stn sta",
    "number": "no num nos",
    "date": "dt dte",
    "certificate": "cert certi certif",
    "competency": "comp",
    "extension": "ext extn",
    "extended": "extd",
    "authority": "auth",
    "institute": "inst instt",
    "training": "trg",
    "corridor": "corr",
    "retirement": "retd rtmt",
    "medical": "med",
    "refresher": "ref",
    "संख्या": "सं",
    "नंबर": "नं नम्बर",
    "दिनांक": "दि",
    "कर्मचारी": "कर्म",
    "स्टेशन": "स्टे",
    "": "the",
}
_IN_FULL = {short: word for word, shorts in _SHORT.items() for short in shorts.split()}
# A Devanagari zero is often typed for the sign of abbreviation, as in सं०.
_WORD = re.compile(r"[a-z]+|[\u0900-\u0963]+[०0]?|\d+")


def spelled_out(heading: str) -> str:
    """The same for "Name of Emp." and "Name of the Employee"."""
    words = (word if word.isdecimal() else word.rstrip("०0") for word in _WORD.findall(heading.casefold()))
    return match_key("".join(_IN_FULL.get(word, word) for word in words))
