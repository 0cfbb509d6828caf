"""What an installation answers. The same code asks a release, and later whatever opens its data."""

from datetime import datetime

from competency.roster import gate


def verdicts(duties):
    """Each duty is an employee ID, a post, a start and an end."""
    asked = [gate.Asked(who, post, *map(datetime.fromisoformat, period)) for who, post, *period in duties]
    return [
        [each.reason or "allowed", each.uncovered_from and each.uncovered_from.timestamp()]
        for each in gate.check_all(asked)
    ]


def questions(versions):
    """The wording of each, with its options and its key."""
    fields = ("type", "text", "text_hi", "options", "key", "explanation", "explanation_hi")
    return sorted((list(row) for row in versions.values_list(*fields)), key=str)
