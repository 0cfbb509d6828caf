"""The one door. Every duty enters the ledger, so no service has to remember to tell anyone."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from uuid import uuid4

from django.db.models import prefetch_related_objects
from django.urls import reverse

from competency.roster.duty_changes import wording
from competency.roster.duty_changes.changes import Change, changes_in, find_swaps
from competency.roster.models import Duty
from competency.roster.relief_orders.services import confirm, open_orders
from competency.roster.stations.permissions import WRITERS
from core.audit import acts
from core.notices.models import Notice
from core.notices.services import deliver
from core.staff.authority import Officers
from core.staff.models import Person, Place
from core.staff.roles import Role

# These speak of other duties than those that were made or cancelled.
_OF_STOPS = ("roster.blocked", "roster.relief_now", "roster.restored")


def tell_of_changes(steps: Sequence[acts.Step]) -> None:
    if not (changes := changes_in(steps)):
        return
    open_orders(given for change in changes if (given := change.given))
    for change in changes:
        if change.is_own and (given := change.given):
            confirm(actor=given[0].person, duty=given[0])
        change.drop_repeats()
    changes = [change for change in changes if change.made or change.gone]
    find_swaps(changes)
    reliefs = [duty for change in changes for duty in (*change.given, *change.taken)]
    prefetch_related_objects(reliefs, "station")
    deliver(
        [*_to_people(changes, _told_already(steps)), *_to_home_stations(changes), *_to_hosts(changes, steps)]
    )


def _told_already(steps: Sequence[acts.Step]) -> set[int]:
    """Those to whom the act has sent its own notice about themselves, as a booking on a course does."""
    sent = {
        (notice.recipient_id, notice.code, notice.event)
        for notice, _action, _actor in steps
        if isinstance(notice, Notice) and notice.about_id in (None, notice.recipient_id)
        if notice.code not in _OF_STOPS and not notice.by_office
    }
    if not sent:
        return set()
    readers, codes, _events = map(set, zip(*sent, strict=True))
    saved = Notice.objects.filter(recipient__among=readers, code__in=codes)
    return {row[0] for row in saved.values_list("recipient", "code", "event") if row in sent}


def _to_people(changes: Sequence[Change], told: set[int]) -> Iterator[Notice]:
    partners = Person.objects.in_bulk([change.partner_id for change in changes if change.partner_id])
    mine, event = reverse("roster:mine"), uuid4()
    for change in changes:
        # New work is news, whatever else they have been told. So is leave that a course has taken.
        is_news = (
            change.given or (change.work and not change.partner_id) or (change.away and change.leave_off)
        )
        if not change.is_own and (is_news or change.person_id not in told):
            message = wording.for_person(change, partners.get(change.partner_id))
            first = min(duty.day for duty in message.duties)
            [notice] = message.to([Person(pk=change.person_id)], f"{mine}?day={first.isoformat()}", event)
            notice.about_id = change.person_id
            yield notice


def _to_home_stations(changes: Sequence[Change]) -> Iterator[Notice]:
    if not (reliefs := {change.person_id: change for change in changes if change.given or change.taken}):
        return
    officers = Officers()
    for person in Person.objects.filter(pk__among=list(reliefs)).select_related("place__parent__parent"):
        change = reliefs[person.pk]
        if (message := wording.for_home_station(change, person)).kinds:
            keepers = set(officers.over(person.place, Role.KEEPER))
            readers = [each for each in keepers if each.pk not in {person.pk, *change.actor_ids}]
            yield from message.to(readers, message.duties[0].get_absolute_url(), uuid4())


def _to_hosts(changes: Sequence[Change], steps: Sequence[acts.Step]) -> Iterator[Notice]:
    """A station loses someone who was lent to it, by the act of an officer who does not keep its roster."""
    lost: dict[tuple[Person, Place], list[Duty]] = defaultdict(list)
    for duty in (duty for change in changes for duty in change.gone):
        if duty.cadre and duty.station_id != duty.person.place_id:
            lost[duty.person, duty.station].append(duty)
    if not lost:
        return
    officers, actors = Officers(), {pk for change in changes for pk in change.actor_ids}
    told = {(each.recipient_id, each.about_id) for each, *_rest in steps if isinstance(each, Notice)}
    for (person, station), duties in lost.items():
        keepers = set(officers.over(station, *WRITERS))
        if not any(each.pk in actors for each in keepers):
            readers = [each for each in keepers - {person} if (each.pk, person.pk) not in told]
            yield from wording.for_host(duties, person).to(readers, duties[0].get_absolute_url(), uuid4())


acts.watch(tell_of_changes, Duty, Notice)
