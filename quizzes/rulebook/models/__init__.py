from quizzes.rulebook.models.acknowledgement import (
    Acknowledgement,
    AcknowledgementQuerySet,
    AcknowledgementVoiding,
)
from quizzes.rulebook.models.book import (
    EDITORS,
    LONGEST_CLAUSE,
    LONGEST_REASON,
    MOST_CLAUSES,
    WORDINGS,
    Book,
    BookAct,
    Change,
    Clause,
    Rule,
    RuleQuerySet,
    RuleVersion,
    RuleVersionQuerySet,
    Slip,
    SlipQuerySet,
    Titled,
)
from quizzes.rulebook.models.circular import ISSUERS, Circular, CircularKind, CircularVoiding, WrongTry

# What staff are asked to acknowledge.
Document = Slip | Circular

__all__ = [
    "EDITORS",
    "ISSUERS",
    "LONGEST_CLAUSE",
    "LONGEST_REASON",
    "MOST_CLAUSES",
    "WORDINGS",
    "Acknowledgement",
    "AcknowledgementQuerySet",
    "AcknowledgementVoiding",
    "Book",
    "BookAct",
    "Change",
    "Circular",
    "CircularKind",
    "CircularVoiding",
    "Clause",
    "Document",
    "Rule",
    "RuleQuerySet",
    "RuleVersion",
    "RuleVersionQuerySet",
    "Slip",
    "SlipQuerySet",
    "Titled",
    "WrongTry",
]
