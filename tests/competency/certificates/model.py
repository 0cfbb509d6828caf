"""Cover worked out the slow way: replay what happened, hour by hour, and keep a plain running state."""

from dataclasses import dataclass, field
from datetime import date, datetime, timedelta, timezone

IST = timezone(timedelta(hours=5, minutes=30))
FIRST_DAY = date(2027, 2, 20)


def moment(hour):
    return datetime(FIRST_DAY.year, FIRST_DAY.month, FIRST_DAY.day, tzinfo=IST) + timedelta(hours=hour)


def day(number):
    return FIRST_DAY + timedelta(days=number)


@dataclass
class Card:
    """A certificate. Times are counted in hours, and last days in days, from the first day."""

    cadre: str
    issued: int
    last_day: int
    revoked: int | None = None
    extensions: list[tuple[int, int]] = field(default_factory=list)


def answers(cards, suspensions, last_day_of_service, cadre, hours):
    """The reason for each hour, or None where it is covered."""
    in_hand, good_until, struck_out, stops, found = None, None, False, 0, []
    for hour in range(hours):
        for card in cards:
            if card.cadre == cadre and card.issued == hour:
                in_hand, good_until, struck_out = card, card.last_day, False
        if in_hand:
            struck_out |= in_hand.revoked == hour
            good_until = max([good_until, *(to for signed, to in in_hand.extensions if signed == hour)])
        stops += sum((start == hour) - (end == hour) for start, end in suspensions)
        failures = {
            "left_service": last_day_of_service is not None and hour // 24 > last_day_of_service,
            "suspended": stops > 0,
            "no_certificate": in_hand is None,
            "revoked": struck_out,
            "expired": in_hand and hour // 24 > good_until,
        }
        found.append(next((reason for reason, applies in failures.items() if applies), None))
    return found
