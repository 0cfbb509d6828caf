"""A designation is kept and signed as typed. The usual ones are shown in the language of the reader."""

from functools import cache

from django.utils.translation import gettext, gettext_noop, override

from core.staff.posts import Post
from core.staff.roles import Role

_OFFICERS = (gettext_noop("DGM (Safety)"), gettext_noop("Area Officer"), gettext_noop("SSE (Signal)"))


@cache
def _usual() -> frozenset[str]:
    with override(None):
        return frozenset(map(str, (*Role.labels, *Post.labels, *_OFFICERS)))


def designation_shown(typed: str) -> str:
    return gettext(typed) if typed in _usual() else typed
