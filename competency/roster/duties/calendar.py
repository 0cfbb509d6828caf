"""A person's duties as an iCalendar file."""

from collections.abc import Iterable
from datetime import UTC, datetime, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _
from icalendar import Calendar, Event, Timezone, TimezoneStandard

from competency.roster.models import Duty
from competency.roster.rules import State, is_day_off
from core.dates import DAY, EARLIEST_DAY, INDIA


def as_calendar(duties: Iterable[Duty], host: str) -> bytes:
    """Takes duties with their status. Cancelled ones are included, so that a second download clears them."""
    calendar = Calendar()
    calendar.add("prodid", "-//DFCC Training//Duties//EN")
    calendar.add("version", "2.0")
    for duty in duties:
        calendar.add_component(_event(duty, host))
    # RFC 5545 wants at least one component, and this one shows as nothing.
    if not calendar.subcomponents:
        calendar.add_component(_indian_time())
    return bytes(calendar.to_ical())


def _indian_time() -> Timezone:
    zone, standard = Timezone(), TimezoneStandard()
    zone.add("tzid", INDIA.key)
    standard.add("dtstart", datetime.combine(EARLIEST_DAY, datetime.min.time()))
    for name in ("tzoffsetfrom", "tzoffsetto"):
        standard.add(name, timedelta(hours=5, minutes=30))
    zone.add_component(standard)
    return zone


def _event(duty: Duty, host: str) -> Event:
    event, now = Event(), timezone.now()
    what = duty.get_post_display() or duty.get_kind_display()
    stands = duty.status == State.ACTIVE
    event.add("uid", f"duty-{duty.pk}@{host}")
    event.add("dtstamp", now)
    # A calendar replaces an event only with one of a higher sequence.
    event.add("sequence", int(now.timestamp()) // 60)
    event.add("summary", what if stands else f"{duty.status.label}: {what}")
    event.add("status", "CONFIRMED" if stands else "CANCELLED")
    event.add("location", str(duty.station))
    event.add("description", _("The roster can change. Look at My duties before you travel."))
    whole_day = is_day_off(duty)
    event.add("dtstart", duty.day if whole_day else duty.starts_at.astimezone(UTC))
    event.add("dtend", duty.day + DAY if whole_day else duty.ends_at.astimezone(UTC))
    return event
