"""Finding the stations and people that a file names. Each list is read once."""

import re
from collections import defaultdict
from datetime import date
from difflib import get_close_matches
from functools import cache
from itertools import product

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from core.dates import show_day, today
from core.errors import Refusal
from core.imports.importer import Report
from core.sheets import Column, Row
from core.sheets.cells import quoted
from core.staff.models import Person, Place
from core.staff.services.people import clean_employee_id
from core.text import match_key

_DECIMAL_POINT = re.compile(r"^(\d+)\.0$")


def aliases(names: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in names.split(","))


def column(key: str, heading: StrOrPromise, *names: str, required: bool = False) -> Column:
    """Commas part the names. "a|b c" stands for "a c" and "b c", and "a|" for "a" or nothing."""
    choices = ([word.split("|") for word in name.split()] for name in ",".join(names).split(","))
    spellings = (" ".join(words) for each in choices for words in product(*each))
    return Column(key, heading, tuple(filter(None, spellings)), required)


NAME = column(
    "name",
    gettext_lazy("Name"),
    "Name, Employee|Emp|Staff|Full|Holder Name, Name of the| Employee|Staff|Official|Holder",
    "Name Shri|S/Shri|Shri/Smt, नाम, कर्मचारी का| नाम, पूरा नाम",
)
EMPLOYEE_ID = Column(
    "employee_id",
    gettext_lazy("Employee ID"),
    aliases(
        "Employee ID, Employee No, Employee Number, Employee Code, Emp ID, Emp No, Emp Number, Emp Code, "
        "Empl No, Staff ID, Staff No, Staff Number, PF No, PF Number, Personnel No, HRMS ID, ID, ID No, "
        "कर्मचारी संख्या, कर्मचारी सं, कर्मचारी आईडी, कर्मचारी क्रमांक, कर्मचारी कोड, कर्मचारी नंबर, "
        "पीएफ संख्या, पीएफ नं, भविष्य निधि संख्या"
    ),
    required=True,
)


class Stations:
    """By code, by name in either language, or by both, as in "New Rewari (REJN)"."""

    def __init__(self) -> None:
        self._by_code: dict[str, Place] = {}
        self._by_name: defaultdict[str, set[Place]] = defaultdict(set)
        self._key = cache(match_key)
        self._guesses: dict[str, Place | None] = {}
        for station in Place.objects.stations().select_related("parent__parent"):
            self._by_code[match_key(station.code)] = station
            for name in filter(None, (station.name, station.name_hi)):
                for spelling in (name, name + station.code, station.code + name):
                    self._by_name[match_key(spelling)].add(station)

    def find(self, row: Row, key: str = "station") -> Place | None:
        """None for an empty cell. An unknown station is a `RowError`."""
        text = row.text(key)
        if not text:
            return None
        if station := self._by_code.get(self._key(text)):
            return station
        fits = self._by_name.get(self._key(text), set())
        if len(fits) == 1:
            return next(iter(fits))
        raise row.error(key, self._ambiguous(text, fits) if fits else self._unknown(text))

    def _ambiguous(self, text: str, fits: set[Place]) -> str:
        message = _("More than one station is called “%(value)s”. Write its code: %(codes)s.")
        return message % {"value": quoted(text), "codes": ", ".join(sorted(each.code for each in fits))}

    def _unknown(self, text: str) -> str:
        key = match_key(text)[:60]
        if key not in self._guesses:
            self._guesses[key] = self._nearest(key)
        if nearest := self._guesses[key]:
            message = _("There is no station “%(value)s”. Did you mean %(station)s?")
        else:
            message = _("There is no station “%(value)s”. Check the code, or import the stations first.")
        return message % {"value": quoted(text), "station": nearest}

    def _nearest(self, key: str) -> Place | None:
        for code, station in self._by_code.items():
            if sorted(code) == sorted(key):
                return station
        known = {name: min(fits, key=lambda each: each.code) for name, fits in self._by_name.items()}
        known |= self._by_code
        return next((known[close] for close in get_close_matches(key, known, n=1, cutoff=0.7)), None)


class People:
    """By employee ID. Excel turns 00101 into 101, and the two must never become two people."""

    def __init__(self, report: Report, among: QuerySet[Person] | None = None) -> None:
        self._report = report
        self._by_id: dict[str, Person] = {}
        self._padded: defaultdict[str, list[Person]] = defaultdict(list)
        for person in (Person.objects.all() if among is None else among).order_by():
            self.add(person)

    def add(self, person: Person) -> None:
        """Also for someone whom the file itself brings, saved or not, so that later rows find them."""
        self._by_id[person.employee_id] = person
        if (bare := _without_zeros(person.employee_id)) != person.employee_id:
            self._padded[bare].append(person)

    def find(self, row: Row, key: str = "employee_id") -> Person | None:
        """None for an ID that nobody has. An empty, impossible or doubtful one is a `RowError`."""
        written = employee_id_in(row, key)
        exact = self._by_id.get(written)
        bare = _without_zeros(written)
        if bare != written:
            # The stored ID may be the one that lost its zeros.
            fits = [exact] if exact else [self._by_id[bare]] if bare in self._by_id else []
        else:
            fits = [*([exact] if exact else []), *self._padded.get(bare, [])]
        if len(fits) > 1:
            message = _(
                "“%(value)s” may have lost its first zeros, and fits more than one person: %(people)s. "
                "Format the column as text and write the whole ID, or have a wrong ID corrected."
            )
            raise row.error(key, message % {"value": written, "people": ", ".join(map(str, fits))})
        if fits and not exact:
            message = _("“%(value)s” was taken as %(person)s, since Excel drops the first zeros of an ID.")
            self._report.notice(row, key, message % {"value": written, "person": fits[0]})
        return fits[0] if fits else None


def employee_id_in(row: Row, key: str = "employee_id") -> str:
    """The ID as it would be stored."""
    text = row.text(key)
    if not text:
        raise row.error(key, _("The employee ID is missing. Write it, or delete the row."))
    try:
        # Some programs write every number with a decimal point.
        return _DECIMAL_POINT.sub(r"\1", clean_employee_id(text))
    except Refusal as refusal:
        raise row.error(key, f"“{quoted(text)}”: {refusal}") from None


def past_day_in(row: Row, key: str) -> date:
    if (day := row.date(key)) is None:
        raise row.error(key, _("Fill in this cell."))
    if day > today():
        message = _("%(day)s is in the future. Enter only what has been signed, and check the year.")
        raise row.error(key, message % {"day": show_day(day)})
    return day


def _without_zeros(employee_id: str) -> str:
    return (employee_id.lstrip("0") or "0") if employee_id.isdecimal() else employee_id
