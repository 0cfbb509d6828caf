"""A month's statement for one reader: as the registers have it, and as it was signed."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from core.dates import months_on
from core.staff.models import Person, Place
from core.staff.posts import Cadre
from core.staff.roles import RECORD_READERS, Role
from dfcc_training.portal.monthly_statement import counting, figures
from dfcc_training.portal.monthly_statement.figures import Difference, Figure, Line, Totals, totals_of
from dfcc_training.portal.monthly_statement.models import SignedStatement
from dfcc_training.portal.monthly_statement.months import code_of, counted_on
from dfcc_training.portal.monthly_statement.permissions import Discretion
from dfcc_training.portal.reports.report import Asked


class Row(NamedTuple):
    place: Place | None
    cadre: Cadre
    totals: Totals


@dataclass
class Count:
    """The lines of a month and of the one before."""

    as_on: date
    lines: list[Line]
    before: list[Line]
    signed: SignedStatement | None = None

    @cached_property
    def totals(self) -> Totals:
        return totals_of(self.lines)

    @cached_property
    def last_month(self) -> Totals:
        """With nobody on roll then, what is withheld now is withheld too."""
        before = totals_of(self.before)
        return {figure: None if now is None else before[figure] for figure, now in self.totals.items()}

    def change_in(self, figure: Figure) -> int | None:
        now, before = self.totals[figure], self.last_month[figure]
        return None if now is None or before is None else now - before

    @cached_property
    def places(self) -> dict[int | None, Place]:
        return {place.pk: place for place in Place.objects.all()}

    def rows(self) -> list[Row]:
        places = {pk: number for number, pk in enumerate([*self.places, None])}
        cadres = {cadre: number for number, cadre in enumerate(Cadre.values)}
        groups = figures.by_place_and_cadre(self.lines)
        keys = sorted(groups, key=lambda key: (places.get(key[0], len(places)), cadres[key[1]]))
        return [Row(self.places.get(pk), Cadre(cadre), totals_of(groups[pk, cadre])) for pk, cadre in keys]

    def cadres(self) -> Iterator[Row]:
        for cadre in Cadre:
            if lines := [line for line in self.lines if line.cadre == cadre]:
                yield Row(None, cadre, totals_of(lines))

    def names(self, figure: str, at: int | None = None, cadre: str = "") -> list[Line]:
        """`at` is the place of one row, and 0 that of the people who have no posting."""
        return [
            line
            for line in self.lines
            if figure in line.counts_in and at in (None, line.place_id or 0) and cadre in ("", line.cadre)
        ]

    @property
    def left_out(self) -> int:
        """How many people are missing from a figure that is shown."""
        shown = {figure for figure, total in self.totals.items() if total is not None}
        return sum(
            Figure.ON_ROLL in line.counts_in and not shown.isdisjoint(line.withheld) for line in self.lines
        )


class MonthlyStatement:
    """With no place it takes in all that the reader reads in the register."""

    def __init__(self, reader: Person, month: date, place: Place | None = None) -> None:
        self.reader, self.month, self.place = reader, month, place or _only_charge(reader)

    @property
    def month_code(self) -> str:
        return code_of(self.month)

    @property
    def staff_of(self) -> str:
        if self.place:
            return str(self.place)
        reach = ", ".join(Asked(self.reader, RECORD_READERS, self.month).reach)
        return _("All units") if reach == _("whole railway") else reach

    @cached_property
    def _discretion(self) -> Discretion:
        return Discretion(self.reader)

    @cached_property
    def live(self) -> Count:
        months = counting.count(self.reader, self.place, [self.month, months_on(self.month, -1)])
        lines, before = map(self._discretion.applied_to, months)
        return Count(counted_on(self.month), lines, before)

    @cached_property
    def signings(self) -> list[SignedStatement]:
        """For this month, of the place and of those within it. The voided are among them."""
        found = SignedStatement.objects.visible_to(self.reader).filter(month=self.month).defer("content")
        found = found.filter(place__within=[self.place.pk]) if self.place else found
        return list(
            found.select_related("place", "signature", "voiding__signature").order_by("place__name", "pk")
        )

    @property
    def signed(self) -> SignedStatement | None:
        own = (each for each in self.signings if each.place == self.place)
        return next((each for each in own if not hasattr(each, "voiding")), None)

    @cached_property
    def as_signed(self) -> Count | None:
        if not (signed := self.signed):
            return None
        lines, before = map(self._discretion.applied_to, signed.kept())
        return Count(signed.as_on, lines, before, signed)

    def shown(self, *, live: bool = False) -> Count:
        return self.live if live else self.as_signed or self.live

    @cached_property
    def differences(self) -> list[Difference]:
        return figures.differences(self.as_signed.lines, self.live.lines) if self.as_signed else []


def _only_charge(reader: Person) -> Place | None:
    """The one place that holds all that the reader reads, if there is one."""
    held = [each.place for each in reader.appointments_now if each.role in RECORD_READERS]
    places = [place for place in held if place]
    if reader.holds(Role.PRINCIPAL) or len(places) < len(held):
        return None
    return next((top for top in places if all(top in each.lineage for each in places)), None)
