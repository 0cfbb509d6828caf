"""What slips and circulars have in common: each is put to staff, who acknowledge it."""

from collections.abc import Collection
from typing import ClassVar

from django.db import models
from django.db.models import Q
from django.urls import reverse

from core.staff.models.reach import operating


class Circulated(models.Model):
    """It is for all operating staff, unless a subclass says otherwise."""

    # The field by which an acknowledgement names it, and the first word of its routes and ledger actions.
    sort: ClassVar[str]

    class Meta:
        abstract = True

    @property
    def key(self) -> tuple[int | None, int | None]:
        """As an acknowledgement holds it: the slip, then the circular."""
        return (self.pk, None) if self.sort == "slip" else (None, self.pk)

    def addressees(self, path: str = "") -> Q:
        """For people, or for rows that reach one by `path`, such as "person__"."""
        return operating(path)

    def is_for(self, post: str, lineage: Collection[int | None]) -> bool:
        """As `addressees`, for someone of this post, whose place and those above it are `lineage`."""
        return bool(post)

    def _url(self, page: str) -> str:
        return reverse(
            f"rulebook:{page}" if self.sort == "slip" else f"rulebook:circular_{page}", args=[self.pk]
        )

    @property
    def register_url(self) -> str:
        return self._url("register")

    @property
    def paper_url(self) -> str:
        return self._url("paper")

    @property
    def sheet_url(self) -> str:
        return self._url("sheet")
