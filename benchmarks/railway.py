"""A made-up railway as plain values. It knows the right answers without asking the product."""

import csv
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from pathlib import Path
from random import Random
from zoneinfo import ZoneInfo

from dateutil.relativedelta import relativedelta

USUAL = 5000
STAFF_AT_A_STATION, STATIONS_IN_A_SECTION, SECTIONS_IN_A_UNIT = 20, 5, 5
ROSTER_DAYS = 30
INSTITUTE = "DFCCIL Training Institute"
INDIA = ZoneInfo("Asia/Kolkata")
TODAY = datetime.now(INDIA).date()
DAY = timedelta(days=1)
_STARTS = {"M": time(6), "E": time(14), "N": time(22)}
_GIVEN = ("Anita", "Bhanu", "Charu", "Deepak", "Esha", "Farhan", "Gita", "Harish", "Ira", "सुनीता", "रमेश")
_FAMILY = (
    "Ahuja",
    "Bisht",
    "Chauhan",
    "Dutta",
    "Gill",
    "Joshi",
    "Kapoor",
    "Meena",
    "Naik",
    "Qureshi",
    "Saini",
)
_PERSON = ["Employee ID", "Name", "Post", "Grade", "Station"]
_PAPER = ["Certificate No", "Issued On", "Valid Upto", "Issued By", "Extension Signed On", "Extended Upto"]


def employee_id(number: int) -> str:
    return f"B{number:06}"


def station_code(number: int) -> str:
    return "".join(chr(ord("A") + number // 26**place % 26) for place in (2, 1, 0)) + "N"


def hours(day: date, shift: str) -> tuple[datetime, datetime]:
    starts_at = datetime.combine(day, _STARTS[shift], INDIA)
    return starts_at, starts_at + timedelta(hours=8)


@dataclass(frozen=True)
class Member:
    number: int
    name: str
    last_day: date

    @property
    def employee_id(self) -> str:
        return employee_id(self.number)

    @property
    def post(self) -> str:
        return ("SM", "MTS")[self.number % 2]

    @property
    def station(self) -> str:
        return station_code(self.number // STAFF_AT_A_STATION)

    @property
    def lapsed(self) -> bool:
        return self.last_day < TODAY

    def covered(self, day: date, shift: str) -> bool:
        return (hours(day, shift)[1] - timedelta(seconds=1)).date() <= self.last_day

    def shift_on(self, day: date, rotation: str = "MMEENNR") -> str:
        return rotation[(self.number // 2 + day.toordinal()) % len(rotation)]

    def register_rows(self) -> Iterator[list[object]]:
        """Ten years of certificates, newest first. One in twenty people had an earlier one extended."""
        who = [self.employee_id, self.name, self.post, ("E2", "N1")[self.number % 2], self.station]
        last_day, turn = self.last_day, 0
        while last_day > TODAY - relativedelta(years=7):
            issued_on = last_day + 2 * DAY - relativedelta(years=3)
            extension = (
                [last_day - 20 * DAY, last_day + 90 * DAY] if turn == 1 and self.number % 20 == 3 else []
            )
            yield [*who, f"CC/{self.number}/{turn}", issued_on, last_day, INSTITUTE, *extension]
            last_day, turn = issued_on + 10 * DAY, turn + 1
        issued_on = TODAY - relativedelta(years=10)
        if issued_on < last_day - 30 * DAY:
            yield [
                *who,
                f"CC/{self.number}/{turn}",
                issued_on,
                min(last_day, issued_on + 1090 * DAY),
                INSTITUTE,
            ]


def staff(size: int) -> list[Member]:
    """Last days are spread over three years, but for the one in a hundred whose last day was yesterday."""
    chance = Random(93)
    return [
        Member(
            number,
            f"{chance.choice(_GIVEN)} {chance.choice(_FAMILY)}",
            TODAY + (-1 if number % 100 == 7 else chance.randrange(1, 1090)) * DAY,
        )
        for number in range(size)
    ]


def roster_days() -> list[date]:
    return [TODAY + ahead * DAY for ahead in range(1, ROSTER_DAYS + 1)]


def write_stations(path: Path, size: int) -> None:
    rows = []
    for number in range(size // STAFF_AT_A_STATION):
        section = number // STATIONS_IN_A_SECTION
        unit = section // SECTIONS_IN_A_UNIT
        rows.append([station_code(number), f"Station {number}", f"Section {section}", f"Unit {unit}", "DFC"])
    _write(path, ["Station code", "Station name", "Section", "Unit", "Corridor"], rows)


def register_rows(size: int) -> list[list[object]]:
    return [row for member in staff(size) for row in member.register_rows()]


def write_register(path: Path, rows: list[list[object]]) -> None:
    headings = _PERSON + _PAPER
    _write(path, headings, (row + [""] * (len(headings) - len(row)) for row in rows))


def write_roster(path: Path, size: int) -> int:
    """A grid with a working shift in every cell. Gives how many of them have no cover."""
    days = roster_days()
    cells = {member: [member.shift_on(day, "MEN") for day in days] for member in staff(size)}
    write_grid(path, cells, days)
    return sum(
        not member.covered(day, shift)
        for member, shifts in cells.items()
        for day, shift in zip(days, shifts, strict=True)
    )


def write_grid(path: Path, cells: dict[Member, list[str]], days: list[date]) -> None:
    rows = ([member.employee_id, member.post, member.station, *shifts] for member, shifts in cells.items())
    _write(path, ["Employee ID", "Post", "Station", *days], rows)


def _write(path: Path, headings: list[object] | list[str], rows: Iterable[Iterable[object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        for row in [headings, *rows]:
            writer.writerow(f"{cell:%d.%m.%Y}" if isinstance(cell, date) else cell for cell in row)
