"""A duty as it is asked for, and what became of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, time
from enum import StrEnum

from django.utils.translation import gettext as _

from competency.roster.gate import Verdict, known_post
from competency.roster.models import Duty
from competency.roster.rules import Kind, Shift, is_after_midnight, period, unknown_shift
from competency.roster.stations.queries import DEFAULTS, shifts_of
from core.dates import DAY, clock_of
from core.errors import Refusal
from core.staff.models import Person, Place
from core.staff.posts import CADRE_OF
from core.text import tidy


@dataclass(frozen=True, slots=True)
class Wanted:
    """Give a shift's `code`, or `starts` and `ends` with a `kind`. No post means the person's own."""

    person: Person
    station: Place
    day: date
    code: str = ""
    starts: time | None = None
    ends: time | None = None
    post: str = ""
    kind: str = Kind.OPERATING
    # The second part of a split night, which starts on the day after `day`.
    after_midnight: bool = False
    relieves: Duty | None = None
    as_relief: bool = False


class Result(StrEnum):
    MADE = "made"
    ALREADY_THERE = "already_there"
    LEFT_OUT = "left_out"


@dataclass(slots=True)
class Assignment:
    wanted: Wanted
    result: Result = Result.MADE
    # Unsaved if left out or in a dry run, and empty if the request could not be read.
    duty: Duty | None = None
    refusal: Refusal | None = None
    # Set where it was the gate that refused.
    verdict: Verdict | None = None

    def leave_out(self, refusal: Refusal) -> None:
        self.result, self.refusal = Result.LEFT_OUT, refusal


def drafted(wanted: Wanted, shifts: Mapping[str, Shift]) -> Duty:
    """The unsaved duty."""
    shift = _shift(wanted, shifts)
    starts_at, ends_at = period(
        wanted.day + DAY if wanted.after_midnight else wanted.day, shift.starts, shift.ends
    )
    duty = Duty(
        person=wanted.person, station=wanted.station, day=wanted.day, code=shift.code, kind=shift.kind
    )
    duty.starts_at, duty.ends_at, duty.as_relief = starts_at, ends_at, wanted.as_relief
    if wanted.relieves:
        duty.relieves = wanted.relieves
    if shift.kind == Kind.OPERATING:
        if not (wanted.post or wanted.person.post):
            message = _("%(person)s has no operating post. Choose the post to be worked.")
            raise Refusal("unknown_post", message % {"person": wanted.person}, field="post")
        duty.post = known_post(wanted.post or wanted.person.post)
        duty.cadre = CADRE_OF[duty.post]
    return duty


def in_order(parts: Sequence[Wanted]) -> list[Wanted]:
    """The parts of one cell. In 20:00-00:00 and 02:00-06:00, the second comes after midnight."""
    hours = [(part.starts, part.ends) for part in parts if part.starts is not None and part.ends is not None]
    if len(hours) < len(parts):
        return list(parts)
    return [
        replace(part, after_midnight=True) if is_after_midnight(hours[0], own) else part
        for part, own in zip(parts, hours, strict=True)
    ]


def _shift(wanted: Wanted, shifts: Mapping[str, Shift]) -> Shift:
    code = tidy(wanted.code).upper()
    if code and code not in shifts:
        raise unknown_shift(code, shifts)
    named = shifts.get(code)
    if named and (wanted.starts, wanted.ends) in [(None, None), (named.starts, named.ends)]:
        return named
    if wanted.starts is None or wanted.ends is None:
        field = "starts" if wanted.starts is None else "ends"
        raise Refusal("no_times", _("Choose a shift, or give both the start and the end."), field=field)
    kind = named.kind if named else Kind(wanted.kind)
    return Shift("", kind.label, kind, wanted.starts, wanted.ends)


def like(duty: Duty) -> Wanted:
    """The request that would make this duty again, at the times that its shift has now."""
    if duty.code and not _code_means_another_kind(duty):
        return Wanted(duty.person, duty.station, duty.day, duty.code, post=duty.post)
    return passed_to(duty.person, duty)


def passed_to(person: Person, duty: Duty) -> Wanted:
    """The very same work, even if its shift has since been changed or withdrawn."""
    code = duty.code if duty.code and duty.code in shifts_of(duty.station) else ""
    code = "" if _code_means_another_kind(duty) else code
    starts, ends = clock_of(duty.starts_at), clock_of(duty.ends_at)
    return Wanted(
        person, duty.station, duty.day, code, starts, ends, duty.post, duty.kind, duty.after_midnight
    )


def _code_means_another_kind(duty: Duty) -> bool:
    """Once a station's own LD or PME shift is withdrawn, its code has the usual meaning."""
    usual = DEFAULTS.get(duty.code)
    if usual is None or usual.kind == duty.kind:
        return False
    return shifts_of(duty.station).get(duty.code, usual).kind != duty.kind


def terms_of(duty: Duty) -> tuple[object, ...]:
    """Equal for two duties that are the same work, whoever does it."""
    return duty.station_id, duty.kind, duty.post, duty.starts_at, duty.ends_at
