"""What a line may begin with: a rule's number, a chapter, or something that ends the rules."""

import re
from functools import lru_cache
from typing import NamedTuple

from quizzes.rulebook.importing.splitter.wording import BRACKETED, END

_KINDS = {
    "SR": r"S\.? ?R\.?|Subsidiary Rule|स[.०] ?नि[.०]?|सहायक नियम|एस\.? ?आर\.?",
    "GR": r"G\.? ?R\.?|General Rule|सा[.०] ?नि[.०]?|(?:साधारण|सामान्य) नियम|जी\.? ?आर\.?",
    "Para": r"Para(?:graph)?\.?|पैरा",
    "Rule": r"Rule|Section(?= \S+ in )|नियम",
}
_NUMBER = re.compile(
    r"(?P<quote>[\"“])?(?:\d?\[)?"
    rf"(?:(?i:{'|'.join(f'(?P<{kind}>{words})' for kind, words in _KINDS.items())})"
    r"(?: ?(?:No\.|संख्या))?[ :-]*)?"
    rf"(?P<digits>\d{{1,4}}(?:\.\d{{1,3}}){{0,3}})(?!\d|\.\d)(?:-?(?P<letter>[A-Zकखगघ])(?=[.(]| [^a-z]|$))?"
    rf"(?P<tail>(?: ?-? ?{BRACKETED})*)(?P<serial> ?/ ?\d{{1,2}}(?!\d)|(?: ?-|(?<=\)) ?- )\d{{1,2}}(?!\d))?"
    r"(?P<stop> ?[.:।]?[-–—]?) ?"
)
CHAPTER = re.compile(
    rf"(?:CHAPTER|Chapter|अध्याय)[ :–—-]*(?P<number>[IVXL]+|\d{{1,2}}){END}"
    rf"(?![.,]$|,| [a-z]| (?:के|में|का|की|से){END})[ .:|–—-]*(?P<title>.{{0,150}})$"
)
# A signature, an appendix, or the letter in which a correction slip comes.
CLOSING = re.compile(
    r"(?:[Ss][Dd]|हस्ता|एसडी)\.? ?/-?$|(?:Copy(?: to)?|प्रति|प्रतिलिपि) ?[:,]"
    r"|(?:Sub|विषय) ?:|Dated?: ?\d|\[(?:F\. ?)?No\.|\[फा\."
    r"|[A-Z]{2,}/[^a-z]{5,}/\d{4}$|(?i:item|मद)(?: (?i:no|संख्या))?[ .।-]*\d+$|All [Cc]oncerned (?:to|will) "
    r"|(?:Add the following|Delete the existing) |(?i:(?:correction|amendment) slip no)[ .-]*\d+(?: to |$)"
    r"|शुद्धि पत्र संख्या[ -]*\d+$"
    rf"|(?:(?:THE )?(?:APPENDIX|ANNEXURE|SCHEDULE|INDEX)|(?:Appendix|Annexure|परिशिष्ट|अनुसूची)"
    rf"(?=[ –—-]*\W?\w{{0,4}}\W?(?: ?[:–—-].*)?(?<!\.)$)){END}[^.]{{0,80}}$"
)
_LATIN = str.maketrans("कखगघ", "ABCD")


class Number(NamedTuple):
    # Empty where the line does not say.
    kind: str
    # Such as "199", "3.12" or "12A".
    digits: str
    # Such as "(1)(i)".
    tail: str
    # Such as "/1".
    serial: str
    # Where the rest of the line begins.
    end: int
    rest: str
    quoted: bool

    @property
    def parts(self) -> tuple[int, ...]:
        return tuple(map(int, re.findall(r"\d+", self.digits)))

    @property
    def is_plain(self) -> bool:
        """It could as well number an item of a list."""
        return not (self.kind or self.tail) and self.digits.isdecimal()


@lru_cache(maxsize=4096)
def number_in(text: str) -> Number | None:
    if not (found := _NUMBER.match(text)):
        return None
    kind = next((kind for kind in _KINDS if found[kind]), "")
    digits = found["digits"] + (found["letter"] or "").translate(_LATIN)
    tail, serial, end = (
        re.sub(r"[ -]", "", found["tail"]),
        (found["serial"] or "").replace(" ", ""),
        found.end(),
    )
    if tail and not serial and digits.count(".") > (kind == "SR"):
        # The dotted number is the whole of it, and the brackets are its first clause.
        tail, end = "", found.start("tail")
    if not kind and (serial or len(digits) > 7 or not (found["stop"].strip() or tail or "." in digits)):
        return None
    if not kind and re.match(r"\d\d\.\d\d\.\d{2,4}", digits):
        return None
    return Number(kind, digits, tail, serial, end, text[end:].strip(), bool(found["quote"]))
