"""Marks the notices that have stopped being true. Each kind's `ends_when` judges them from the records."""

import logging
from collections import defaultdict
from collections.abc import Sequence

from django.db import Error
from django.utils import timezone

from core.batches import batches
from core.notices.kinds import Judge, Kind
from core.notices.models import Notice, NoticeQuerySet
from core.outages import unless_busy
from core.staff.models import Person

log = logging.getLogger(__name__)


def end_untrue(notices: NoticeQuerySet) -> None:
    """For good: if the same comes true again, that is a new event, with a notice of its own."""
    if untrue := _untrue_among(notices):
        _end(untrue)


def end_untrue_for(reader: Person, *, only_unread: bool = False) -> None:
    """Before a page lists them. No page waits for a long import just to mark them."""
    theirs = Notice.objects.filter(recipient=reader)
    if untrue := _untrue_among(theirs.unread() if only_unread else theirs):
        with unless_busy():
            _end(untrue)


def _untrue_among(notices: NoticeQuerySet) -> list[int]:
    judges, untrue = Kind.judges(), []
    for batch in batches(notices.filter(ended_at=None, code__in=judges).order_by().iterator()):
        by_judge = defaultdict(list)
        for notice in batch:
            by_judge[judges[notice.code]].append(notice)
        untrue += [pk for judge, its in by_judge.items() for pk in _ask(judge, its)]
    return untrue


def _ask(judge: Judge, notices: Sequence[Notice]) -> list[int]:
    try:
        return [notice.pk for notice in judge(notices)]
    except Error:
        raise
    except Exception:
        # One odd notice must not close its reader's home page, or hold up everyone's mail.
        log.exception("Notices of %s could not be judged, so they stand.", notices[0].code)
        return []


def _end(ids: list[int]) -> None:
    Notice.objects.filter(pk__among=ids, ended_at=None).update(ended_at=timezone.now())
