"""What the words on either side of a number say about it."""

import re

# \b does not know that a vowel sign is part of a word.
END = r"(?![\w\u0900-\u0963])"
START = r"(?<![\w\u0900-\u0963])"
AND = r"(?:and|or|और|तथा|या|अथवा|एवं)"
TOKEN = r"\d{1,3}(?:-?[A-Za-zक-ह])?|[a-z]{1,7}|[A-Z]{1,5}|[\u0905-\u0939][\u093c\u0940०.]?"
BRACKETED = rf"\( ?(?:{TOKEN}) ?\)"
# After a title: a stop and a dash, or a long dash.
TITLE_DASH = re.compile(r"[.।] ?[-–—―−]+|(?<![:,;\s]) ?[—―]+|(?<=[^\W\d]{2})--")
_FINISHED = re.compile(rf"(?:[.;:।॥|?!–—―−-]|[;,] ?{AND},?|[ाेी]ः)[\"'”’\])\s]*$")
_INTRODUCING = re.compile(r"(?:[:–—―−ः]|-)\s*$")
_CITING = re.compile(
    rf"{START}(?:(?<!this )(?<!these )(?<!said )(?!(?<=the )rules)(?:sub[- ]?\n?)?"
    r"(?:rules?|clauses?|paras?|paragraphs?|items?)|sub[- ]?sections?|nos?\.|[GS]\.? ?R\.?s?|form|fig\.?|see"
    r"|(?:उप[- ]?)?(?:नियम|नियमों|खंड|खण्ड|खंडों|पैरा|धारा|मद)|संख्या|उपर्युक्त|उपरोक्त|[सा]+\. ?नि\.)[\s-]*$",
    re.I,
)
_WHOLE_RULE = re.compile(r"(?<!sub)(?<!उप) (?:rules?|form|नियम)[\s-]*$", re.I)
_LEADING_ON = re.compile(r"\b(?:in|of|under|to|with|per|by|at|from|also|vide|than|the|and|or)\s*$")
_CITED = re.compile(
    rf"\s*(?:[,.;)\]](?!\.)|of\s|(?:above|below|ibid)\b(?!\s+(?:the|an?|\d+)\b)|(?:के|में|का|की|से|को){END}"
    rf"|(?:{AND}|to|&)\s+(?:{BRACKETED}|(?:sub-)?clause))"
)
_VERB = re.compile(
    r"\b(?:shall|must|will|should|may|means)\b|(?<!\bwhen )\b(?:is|are) (?:to|not)\b"
    rf"|(?:[ेएंो](?:गा|गी|गे)|{START}(?:चाहिए|जाए|जाये|करें)){END}|(?:है|हैं)\W*$",
    re.I,
)


def is_finished(before: str) -> bool:
    return bool(_FINISHED.search(before[-16:]))


def introduces(before: str) -> bool:
    return bool(_INTRODUCING.search(before[-4:]))


def cites(before: str) -> bool:
    """As "in clause" does."""
    return bool(_CITING.search(before, max(len(before) - 18, 0)))


def cites_clause(before: str) -> bool:
    """A rule is never cited by a number in brackets, though a sub-rule is."""
    return cites(before) and not _WHOLE_RULE.search(before[-18:])


def leads_on(before: str) -> bool:
    return bool(_LEADING_ON.search(before, max(len(before) - 8, 0))) and not is_finished(before)


def is_cited(after: str) -> bool:
    """As before "of rule 12"."""
    return bool(_CITED.match(after))


def is_sentence(text: str) -> bool:
    return bool(_VERB.search(text))
