"""Duties worked and stopped, leave and transfers, and the notices of them."""

from benchmarks import railway
from benchmarks.past.filling import DAYS, every, fill
from competency.roster.models import Absence, Application, Duty, Handover, RefusedDuty, SignOn
from competency.roster.rules import State
from core.audit import ledger
from core.notices.models import Notice
from core.staff.models import Move, Order

# Five years of everyone's would be 25 million rows. The unit whose pages are measured has them.
_UNIT = railway.STAFF_AT_A_STATION * railway.STATIONS_IN_A_SECTION * railway.SECTIONS_IN_A_UNIT
_ELSEWHERE = 30
# As `Member.shift_on`.
_SHIFT = """
    LATERAL (SELECT substr('MMEENNR', mod(n / 2 + (day - date '0001-01-01') + 1, 7) + 1, 1) AS code) shift,
    LATERAL (SELECT day + interval '1 hour' * (8 * strpos('MEN', code) - 2) AS begins) hours
"""
_WORK = {
    "person": "who",
    "station": "station",
    "post": "post",
    "starts_at": "begins",
    "ends_at": "begins + interval '8 hours'",
}
_DUTY = _WORK | {"day": "day", "code": "code", "kind": "'operating'", "cadre": "cadre"}
_DATE = "to_char(day, 'DD.MM.YYYY')"
_LAPSES = f"(SELECT * FROM staff WHERE mod(n, 2) = 1) staff, {every(DAYS - 30)}"


def _stopped_duties() -> None:
    """Half of the staff once lapsed for five days, and were then restored."""
    days = f"(SELECT staff.*, day - later - 1 AS day FROM {_LAPSES}, generate_series(0, 4) later) days"
    stopped = f"{days}, {_SHIFT} WHERE code <> 'R' ORDER BY day"
    fill(Duty, stopped, **_DUTY, state="'blocked'", block_reason="'expired'", blocked_at="day")
    fill(
        RefusedDuty, stopped, **_WORK, asked_by="keeper", reason="'expired'", route="'page'", refused_at="day"
    )
    duties = Duty.objects.filter(state=State.BLOCKED)
    ledger.enter(list(duties), "duty.blocked", ledger.System.COMMAND_LINE)
    relieved = list(duties.filter(code__in="MN"))
    for duty in relieved:
        duty.state = State.RELIEVED
    duties.filter(code__in="MN").update(state=State.RELIEVED)
    ledger.enter(relieved, "duty.relieved", ledger.System.COMMAND_LINE)
    told = f"{_LAPSES}, LATERAL (SELECT DISTINCT unnest(ARRAY[who, keeper, ti]) AS reader) readers"
    facts = f"'person', name, 'station', station_code, 'day', {_DATE}, 'count', '5', 'reason', 'expired'"
    _tell("roster.blocked", told, facts)
    _tell("roster.restored", told, facts, ended=False)


def _worked_duties() -> None:
    """Up to the shift that is on duty now. Those who have just lapsed were away."""
    back = f"generate_series(2 * lapsed::int, CASE WHEN n < {_UNIT} THEN {DAYS} ELSE {_ELSEWHERE} END) ago"
    days = f"(SELECT staff.*, current_date - ago AS day FROM staff, {back}) days"
    free = "NOT EXISTS (SELECT FROM roster_duty other WHERE other.person_id = who AND other.day = days.day)"
    fill(Duty, f"{days}, {_SHIFT} WHERE code <> 'R' AND {free} ORDER BY day", **_DUTY)
    fill(
        SignOn,
        """roster_duty duty JOIN staff ON who = person_id WHERE kind = 'operating' AND state = 'active'
        AND starts_at < now() AND NOT (lapsed AND day >= current_date - 1) ORDER BY starts_at""",
        **dict.fromkeys(("duty", "stands_for"), "duty.id"),
        **dict.fromkeys(("person", "entered_by"), "who"),
        station="station_id",
        at="starts_at",
        is_open="ends_at >= now()",
    )
    fill(
        Handover,
        "roster_signon worked JOIN roster_duty duty ON duty.id = duty_id WHERE ends_at < now() ORDER BY at",
        **dict.fromkeys(("sign_on", "stands_for"), "worked.id"),
        **dict.fromkeys(("at", "entered_at"), "ends_at"),
        entered_by="entered_by_id",
    )


def _leave() -> None:
    """Twice a year, each applied for."""
    spells = f"staff, {every(182)}"
    days = {"person": "who", "first_day": "day - 4", "last_day": "day", "kind": "'leave'"}
    fill(Absence, spells, **days)
    closed = {"state": "'granted'", "closed_by": "ti", "closed_at": "day - 9"}
    fill(Application, spells, **days, **closed, station="station", asked_at="day - 10")
    told = f"{spells}, unnest(ARRAY[keeper, ti]) reader"
    _tell("application.leave_asked", told, f"'person', name, 'days', {_DATE}")


def _changes_of_duty() -> None:
    told = f"staff, {every(60)}, LATERAL (SELECT who AS reader) readers"
    _tell("duty.changed", told, f"'changed', {_DATE}, 'until', day::timestamptz")


def _transfers() -> None:
    """An order each month, which between them moved everyone once."""
    fill(Order, every(30, "0"), reference="turn", issued_on="day")
    fill(
        Move,
        "staff JOIN staff_order given ON reference = mod(n, 60)::text",
        order="given.id",
        person="who",
        kind="'transfer'",
        day="issued_on",
        place="station",
        state="'in_effect'",
        from_place="(SELECT max(station) FROM staff)",
        from_post="post",
    )


def _tell(code: str, source: str, facts: str, *, ended: bool = True) -> None:
    fill(
        Notice,
        f"{source} ORDER BY day",
        recipient="reader",
        code=f"'{code}'",
        event="who || ' ' || day",
        data=f"jsonb_build_object({facts})",
        about="who",
        by_office="reader <> who",
        place="CASE WHEN reader <> who THEN station END",
        **dict.fromkeys(("created_at", "read_at"), "day"),
        ended_at="day" if ended else "NULL",
    )


STEPS = (_stopped_duties, _worked_duties, _leave, _changes_of_duty, _transfers)
