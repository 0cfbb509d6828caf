"""Month names as people write them, in English and Hindi."""

from core.text import match_key

_SPELLINGS = (
    "january jan जनवरी जन",
    "february feb फरवरी फ़रवरी फर फ़र",
    "march mar मार्च",
    "april apr अप्रैल अप्रेल अप्रै",
    "may मई",
    "june jun जून",
    "july jul जुलाई जुलै जुला जुल",
    "august aug अगस्त अग",
    "september sep sept सितंबर सितम्बर सितं सित",
    "october oct अक्टूबर अक्तूबर अक्टूवर अक्टू अक्तू",
    "november nov नवंबर नवम्बर नवं नव",
    "december dec दिसंबर दिसम्बर दिसं दिस",
)
_NUMBERS = {match_key(name): number for number, names in enumerate(_SPELLINGS, 1) for name in names.split()}


def month_number(name: str) -> int | None:
    return _NUMBERS.get(match_key(name))
