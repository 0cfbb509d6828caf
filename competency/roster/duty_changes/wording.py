"""Puts a change into sentences. None names anyone who is away, or says why."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from django.utils import timezone

from competency.roster.duty_changes import notices
from competency.roster.duty_changes.changes import Change
from competency.roster.models import Duty
from competency.roster.relief_orders.days import days_of, stations_of
from core.dates import DAY
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose
from core.staff.models import Person

SOON = 2 * DAY


@dataclass
class Message:
    kinds: list[Kind] = field(default_factory=list)
    facts: dict[str, object] = field(default_factory=dict)
    # It is true while the first are on the roster and the second are not.
    made: list[Duty] = field(default_factory=list)
    gone: list[Duty] = field(default_factory=list)
    # Of their days it says only that they have changed.
    others: list[Duty] = field(default_factory=list)

    def say(
        self, kind: Kind, *, made: Sequence[Duty] = (), gone: Sequence[Duty] = (), **facts: object
    ) -> None:
        self.kinds.append(kind)
        self.facts |= facts
        self.made += made
        self.gone += gone

    @property
    def duties(self) -> list[Duty]:
        return [*self.made, *self.gone, *self.others]

    def to(self, readers: Sequence[Person], link: str, event: object) -> list[Notice]:
        return compose(
            self.kinds[0],
            readers,
            event=event,
            link=link,
            also=" ".join(kind.code for kind in self.kinds[1:]),
            made=" ".join(str(duty.pk) for duty in self.made),
            gone=" ".join(str(duty.pk) for duty in self.gone),
            until=max(duty.ends_at for duty in self.duties).isoformat(),
            **self.facts,
        )


def for_person(change: Change, partner: Person | None) -> Message:
    message = Message()
    if given := change.given:
        message.say(notices.GIVEN, made=given, given=days_of(given), given_at=stations_of(given))
    if partner:
        both = [*change.made, *change.gone]
        days = days_of(change.made if len(_days(both)) == 1 else both)
        message.say(notices.SWAPPED, made=change.made, gone=change.gone, partner=partner.name, swapped=days)
    if taken := change.taken:
        message.say(notices.TAKEN, gone=taken, taken=days_of(taken), taken_at=stations_of(taken))
    if rests := change.rest_lost:
        lost = _days(rests)
        unsaid = lost - _days(message.made)
        instead = [duty for duty in change.work if duty.day in unsaid]
        days = days_of(instead if _days(instead) == lost else rests)
        message.say(notices.REST_LOST, made=instead, gone=rests, rest=days)
    if leave := change.leave_off:
        message.say(notices.LEAVE_OFF, gone=leave, leave_off=days_of(leave))
    if away := change.away:
        message.say(notices.AWAY, made=away, what=away[0].kind, away=days_of(away))
    _say_what_else(message, change)
    return message


def _say_what_else(message: Message, change: Change) -> None:
    said = _days(message.made)
    new = [duty for duty in change.made if duty.day not in said]
    said |= _days(message.gone) | _days(new)
    old = [duty for duty in change.gone if duty.day not in said]
    if new or old:
        message.others = new + old
        soon = timezone.now() + SOON
        sudden = any(duty.starts_at < soon for duty in change.gone)
        # The hours of a duty that is gone would read as those to be worked.
        days = days_of(message.others, with_hours=not old)
        message.say(notices.CHANGED_SOON if sudden else notices.CHANGED, changed=days)


def _days(duties: Sequence[Duty]) -> set[date]:
    return {duty.day for duty in duties}


def for_home_station(change: Change, person: Person) -> Message:
    message = Message(facts={"person": person})
    if given := [duty for duty in change.given if duty.station_id != person.place_id]:
        message.say(notices.LENT, made=given, given=days_of(given), given_at=stations_of(given))
    if taken := [duty for duty in change.taken if duty.station_id != person.place_id]:
        message.say(notices.NOT_LENT, gone=taken, taken=days_of(taken), taken_at=stations_of(taken))
    return message


def for_host(lost: Sequence[Duty], person: Person) -> Message:
    message = Message(facts={"person": person})
    message.say(notices.NOT_LENT, gone=lost, taken=days_of(lost), taken_at=stations_of(lost))
    return message
