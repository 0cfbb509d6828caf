"""The figures of a statement. Each is a count of lines, so each can open its names."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from itertools import chain
from typing import NamedTuple

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise


class Figure(TextChoices):
    """Those of the certificate have the register's own codes."""

    ON_ROLL = "on_roll", _("On roll")
    VALID = "valid", _("Valid for over 90 days")
    SUSPENDED = "suspended", _("Off train duty")
    REVOKED = "revoked", _("Revoked")
    NO_CERTIFICATE = "no_certificate", _("No certificate")
    DUE = "due", _("Refresher due")
    REFRESHER_DONE = "refresher_done", _("Refresher done")
    EXPIRED = "expired", _("Refresher overdue")
    ON_EXTENSION = "on_extension", _("On extension")
    MEDICAL_DUE = "medical_due", _("Medical due")
    MEDICAL_DONE = "medical_done", _("Medical done")
    MEDICAL_OVERDUE = "medical_overdue", _("Medical overdue")
    NO_MEDICAL = "no_medical", _("No medical on record")
    CATEGORY_A = "category_a", _("Grade A")
    CATEGORY_B = "category_b", _("Grade B")
    CATEGORY_C = "category_c", _("Grade C")
    CATEGORY_D = "category_d", _("Grade D")
    NO_CATEGORY = "no_category", _("Not graded")
    COUNSELLING_DUE = "counselling_due", _("Counselling due")
    COUNSELLING_DONE = "counselling_done", _("Counselling done")
    ACKNOWLEDGEMENTS_PENDING = "acknowledgements_pending", _("Acknowledgements pending")
    BREACHES = "breaches", _("Breaches")


def _from(first: Figure, last: Figure) -> list[Figure]:
    every = list(Figure)
    return every[every.index(first) : every.index(last) + 1]


CATEGORIES = _from(Figure.CATEGORY_A, Figure.NO_CATEGORY)
GROUPS: Sequence[tuple[StrOrPromise, Sequence[Figure]]] = (
    (_("Staff"), _from(Figure.ON_ROLL, Figure.NO_CERTIFICATE)),
    (_("Refresher"), _from(Figure.DUE, Figure.ON_EXTENSION)),
    (_("Medical (PME)"), _from(Figure.MEDICAL_DUE, Figure.NO_MEDICAL)),
    (_("Grades"), CATEGORIES),
    (_("Supervision"), _from(Figure.COUNSELLING_DUE, Figure.BREACHES)),
)


class Line(NamedTuple):
    """Someone on roll, or one breach."""

    person_id: int
    name: str
    employee_id: str
    place_id: int | None
    cadre: str
    # The figures in which it counts, each with the date that explains why.
    counts_in: dict[str, date | None]
    # The figures of which the reader may know nothing for this person.
    withheld: frozenset[str] = frozenset()

    def without(self, figures: frozenset[str]) -> "Line":
        if figures <= self.withheld:
            return self
        kept = {figure: day for figure, day in self.counts_in.items() if figure not in figures}
        return self._replace(counts_in=kept, withheld=self.withheld | figures)


# None where the figure is withheld for everyone.
Totals = dict[str, int | None]
_CODES = Figure.values


def totals_of(lines: Sequence[Line]) -> Totals:
    counts = Counter(chain.from_iterable(line.counts_in for line in lines))
    masks = {line.withheld for line in lines}
    withheld = frozenset.intersection(*masks) if masks else frozenset()
    return {figure: None if figure in withheld else counts[figure] for figure in _CODES}


def by_place_and_cadre(lines: Iterable[Line]) -> dict[tuple[int | None, str], list[Line]]:
    found = defaultdict(list)
    for line in lines:
        found[line.place_id, line.cadre].append(line)
    return found


class Difference(NamedTuple):
    """Someone who is now counted at another station or in another cadre has both gone and come."""

    figure: Figure
    signed: int
    now: int
    come: list[Line]
    gone: list[Line]


def differences(signed: Sequence[Line], now: Sequence[Line]) -> list[Difference]:
    """Names are compared, so two changes that cancel out still show. What either side withholds is not."""
    withheld: dict[int, frozenset[str]] = defaultdict(frozenset)
    for line in chain(signed, now):
        withheld[line.person_id] |= line.withheld
    found = []
    for figure in Figure:
        was, has = (
            [line for line in side if figure in line.counts_in and figure not in withheld[line.person_id]]
            for side in (signed, now)
        )
        come, gone = _beyond(has, was), _beyond(was, has)
        if come or gone:
            count = sum(figure in line.counts_in for line in signed)
            found.append(Difference(figure, count, count + len(come) - len(gone), come, gone))
    return found


def _beyond(lines: list[Line], others: list[Line]) -> list[Line]:
    unmatched = Counter((line.person_id, line.place_id, line.cadre) for line in others)
    extra = []
    for line in lines:
        key = (line.person_id, line.place_id, line.cadre)
        unmatched[key] -= 1
        if unmatched[key] < 0:
            extra.append(line)
    return extra
