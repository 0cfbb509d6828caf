"""Notices of what is in the file but in no rule, so that nothing is dropped unseen."""

from bisect import bisect
from collections.abc import Iterator
from itertools import groupby

from django.utils.translation import gettext as _

from core.sheets import Problem
from quizzes.rulebook.importing.files import Document
from quizzes.rulebook.importing.splitter.lines import Line

_MOST_QUOTED, _MOST_PAGES = 6, 40


def notices_on(document: Document) -> Iterator[Problem]:
    split = document.split
    if document.blank_pages:
        message = _("These pages have no text, and may be scans: %(pages)s. Any rule on them is missing.")
        yield Problem(
            None, None, message % {"pages": ", ".join(map(str, document.blank_pages[:_MOST_PAGES]))}
        )
    if split.furniture:
        kinds = {"".join(filter(str.isalpha, line.text)): line for line in reversed(split.furniture)}
        message = _("Page numbers and running heads were dropped, such as %(lines)s.")
        yield Problem(
            None, None, message % {"lines": ", ".join(map(_quoted, sorted(kinds.values())[:_MOST_QUOTED]))}
        )
    starts = [passage.line for passage in split.passages]
    for _rule, between in groupby(split.outside, lambda line: bisect(starts, line.number)):
        run = list(between)
        message = _("Passed over up to row %(last)s, as no part of a rule: %(text)s.")
        yield Problem(run[0].number, None, message % {"last": run[-1].number, "text": _quoted(run[0])})
    for line in split.strays:
        message = _("%(text)s does not follow the numbering, so it stays in the clause before it.")
        yield Problem(line.number, None, message % {"text": _quoted(line)})


def _quoted(line: Line) -> str:
    return f"“{line.text[:60]}{'…' * (len(line.text) > 60)}”"
