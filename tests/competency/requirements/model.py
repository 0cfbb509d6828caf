"""Every requirement worked out the slow way, a minute at a time, with none of the product's code."""

from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta, timezone

IST = timezone(timedelta(hours=5, minutes=30))
MINUTE, DAY = timedelta(minutes=1), timedelta(days=1)
CLASSES = ["A-1", "A-2", "A-3", "B-1", "B-2", "C-1", "C-2"]
ABSENCE_DAYS = 15
KINDS = ("medical", "assurance", "qualification")


def day_of(moment):
    return moment.astimezone(IST).date()


def minutes(start, end):
    while start < end:
        yield start
        start += MINUTE


def years_on(day, years):
    """In a year with no 29 February, it falls on 1 March."""
    return date(day.year + years, day.month, 1) + (day.day - 1) * DAY


def next_due(examined, born):
    if examined < years_on(born, 45):
        again = min(years_on(examined, 4), max(years_on(born, 45), years_on(examined, 2)))
    elif examined < years_on(born, 55):
        again = min(years_on(examined, 2), max(years_on(born, 55), years_on(examined, 1)))
    else:
        again = years_on(examined, 1)
    return again - DAY


@dataclass(kw_only=True)
class Entry:
    entered: datetime
    voided: datetime | None = None


def known(entries, at):
    """With no moment, as known at the end."""
    if at is None:
        return [entry for entry in entries if entry.voided is None]
    return [entry for entry in entries if entry.entered <= at and not (entry.voided and entry.voided <= at)]


@dataclass
class Card(Entry):
    cadre: str
    issued: datetime
    last_day: date
    revoked: datetime | None = None


@dataclass
class Suspension:
    start: datetime
    end: datetime | None = None

    def holds(self, minute):
        return self.start <= minute and (self.end is None or minute < self.end)


@dataclass
class Exam(Entry):
    day: date
    due: date | None  # None if unfit
    medical_class: str


@dataclass
class ListedDate(Entry):
    due: date | None
    signed: bool


@dataclass
class AtStation(Entry):
    """An assurance, or an amendment."""

    station: str
    day: date
    signed_here: bool = False


@dataclass
class Held(Entry):
    kind: str
    day: date
    last_day: date


@dataclass
class Need(Entry):
    kind: str
    cadre: str
    place: str


@dataclass
class Switch(Entry):
    unit: str
    kind: str
    mode: str
    day: date


@dataclass
class Railway:
    unit_of: dict
    switches: list = field(default_factory=list)
    amendments: list = field(default_factory=list)
    needs: list = field(default_factory=list)
    classes: dict = field(default_factory=dict)

    def mode(self, unit, kind, day, at):
        mode, since = "warn", date.min
        for switch in known(self.switches, at):
            if (switch.unit, switch.kind) == (unit, kind) and since <= switch.day <= day:
                mode, since = switch.mode, switch.day
        return mode


@dataclass
class Worker:
    station: str
    last_day: date | None = None
    cards: list = field(default_factory=list)
    suspensions: list = field(default_factory=list)
    exams: list = field(default_factory=list)
    listed: list = field(default_factory=list)
    assurances: list = field(default_factory=list)
    # Pairs of a station and a day.
    worked: list = field(default_factory=list)
    held: list = field(default_factory=list)


@dataclass
class Turn:
    worker: Worker
    cadre: str
    station: str | None
    start: datetime
    end: datetime


def certificate(turn, minute, day, at):
    worker, card = turn.worker, None
    for each in known(worker.cards, at):
        if each.cadre == turn.cadre and each.issued <= minute and (card is None or each.issued > card.issued):
            card = each
    if worker.last_day and day > worker.last_day:
        return "left_service"
    if any(suspension.holds(minute) for suspension in worker.suspensions):
        return "suspended"
    if card is None:
        return "no_certificate"
    if card.revoked and card.revoked <= minute:
        return "revoked"
    return "expired" if day > card.last_day else None


# Each of these gives its reason or None, and whether anything of the kind is on record.


def medical(railway, turn, day, mode, at):
    exams, listed = known(turn.worker.exams, at), known(turn.worker.listed, at)
    held = [exam for exam in exams if exam.day <= day]
    if exam := max(held, key=lambda exam: (exam.day, exam.due is None, exam.entered), default=None):
        needed = railway.classes.get(turn.cadre, "A-2")
        if exam.due is None or CLASSES.index(exam.medical_class) > CLASSES.index(needed):
            return "medically_unfit", True
        return "medical_overdue" if day > exam.due else None, True
    if not (listed and listed[-1].due):
        return "no_medical", False
    if day > listed[-1].due:
        return "medical_overdue", True
    return "no_medical" if mode == "stop" and not listed[-1].signed else None, True


def assurance(railway, turn, at):
    if turn.station is None or turn.cadre not in ("sm", "mts"):
        return None, True
    first_day = day_of(turn.start)

    def there(entries):
        return [each for each in known(entries, at) if each.station == turn.station and each.day <= first_day]

    def has_read(signed, amendment):
        return signed.day >= amendment.day and not (signed.signed_here and signed.entered < amendment.entered)

    if not (signed := there(turn.worker.assurances)):
        return "no_assurance", bool(known(turn.worker.assurances, at))
    last = max(each.day for each in signed)
    newest = [each for each in signed if each.day == last]
    amended = not all(any(has_read(one, each) for one in newest) for each in there(railway.amendments))
    worked = [day for station, day in turn.worker.worked if station == turn.station and day < first_day]
    days_away = (first_day - max([last, *worked])).days - 1
    return "assurance_due" if amended or days_away >= ABSENCE_DAYS else None, True


def qualification(railway, turn, day, at):
    station, lacking = turn.station or turn.worker.station, []
    for need in known(railway.needs, at):
        if need.cadre == turn.cadre and need.place in (station, railway.unit_of[station]):
            held = [one for one in known(turn.worker.held, at) if one.kind == need.kind]
            if not any(one.day <= day <= one.last_day for one in held):
                lacking.append(bool(held))
    return "qualification_needed" if lacking else None, any(lacking)


def on_day(railway, turn, day, at=None):
    """What each requirement does: `stops`, `warns`, `unrecorded`, `off` or `met`, and its reason."""
    unit = railway.unit_of[turn.station or turn.worker.station]
    modes = {kind: railway.mode(unit, kind, day, at) for kind in KINDS}
    found = (
        medical(railway, turn, day, modes["medical"], at),
        assurance(railway, turn, at),
        qualification(railway, turn, day, at),
    )
    return {kind: (effect(*each, modes[kind]), each[0]) for kind, each in zip(KINDS, found, strict=True)}


def effect(reason, recorded, mode):
    if reason is None:
        return "met"
    if reason == "medically_unfit" or (mode == "stop" and reason != "assurance_due"):
        return "stops"
    return "off" if mode == "off" else "warns" if recorded else "unrecorded"


def having(wanted, effects):
    return [reason for does, reason in effects.values() if does == wanted]


@dataclass
class Answer:
    reason: str | None = None
    first_unmet: datetime | None = None
    cautions: set = field(default_factory=set)


def answer(railway, turn):
    found, days = Answer(), {}
    for minute in minutes(turn.start, turn.end):
        if (day := day_of(minute)) not in days:
            effects = on_day(railway, turn, day)
            days[day] = next(iter(having("stops", effects)), None)
            found.cautions.update(having("warns", effects))
        if not found.reason and (reason := certificate(turn, minute, day, None) or days[day]):
            found.reason, found.first_unmet = reason, minute
    return found


def first_stop(railway, turn):
    """Looking ahead from now, when only a new day can change anything."""
    minute = turn.start
    while True:
        day = day_of(minute)
        stops = [certificate(turn, minute, day, None), *having("stops", on_day(railway, turn, day))]
        if reason := next(filter(None, stops), None):
            return reason, minute
        minute = datetime.combine(day + DAY, datetime.min.time(), IST)


def breaches(railway, turn):
    """The runs of minutes that were worked uncleared, as known in that minute, with each one's first reason.

    An assurance signed during the duty ends the run, also after midnight.
    """
    runs = []
    for minute in minutes(turn.start, turn.end):
        day = day_of(minute)
        effects = on_day(railway, replace(turn, start=minute), day, minute)
        reason = certificate(turn, minute, day, minute) or next(iter(having("stops", effects)), None)
        if reason and runs and runs[-1][2] == minute:
            runs[-1][2] += MINUTE
        elif reason:
            runs.append([reason, minute, minute + MINUTE])
    return runs
