"""Ticks on a paged list. They travel in the address, so they last through a turn of the page with no script.

The view makes a `Ticks`, and first returns `turn()` if that gives anything. The list lies in one form that
posts to its own address, with `parts/ticked_paging.html` inside it.
"""

import re
from collections.abc import Iterable

from django.http import HttpRequest, HttpResponseRedirect

FIELD = "ticked"
_ID = re.compile("[0-9]{1,18}")


class Ticks:
    """`name` is that of the checkboxes, whose values are ids. They are as sent, so scope them before use."""

    def __init__(self, request: HttpRequest, name: str) -> None:
        self.request, self.name = request, name
        is_posted = request.method == "POST"
        sent = request.POST.getlist(name) if is_posted else request.GET.get(FIELD, "").split(".")
        self.ids = sorted({int(each) for each in sent if _ID.fullmatch(each)})
        self.elsewhere = self.ids

    def __contains__(self, pk: int) -> bool:
        return pk in self.ids

    def showing(self, ids: Iterable[int]) -> "Ticks":
        """Takes the rows that have a box on this page. The other ticks are sent unseen."""
        self.elsewhere = sorted(set(self.ids).difference(ids))
        return self

    def turn(self) -> HttpResponseRedirect | None:
        """The way to another page, if that is what was pressed."""
        if "turn_to" not in self.request.POST:
            return None
        query = self.request.GET.copy()
        query["page"] = self.request.POST["turn_to"]
        query.setlist(FIELD, [".".join(map(str, self.ids))] if self.ids else [])
        return HttpResponseRedirect(f"{self.request.path}?{query.urlencode()}")
