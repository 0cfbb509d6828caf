"""Needs that come from the roster: who is on duty, and shifts that want someone."""

from collections.abc import Iterator
from datetime import date
from urllib.parse import urlencode

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from competency.roster.breaches.queries import CoverOnDuty
from competency.roster.models import Breach, Duty
from competency.roster.posts.queries import EmptyPost
from competency.roster.rules import State
from core.dates import day_of, show_day, show_moment, today
from core.staff.models import Person
from core.staff.roles import Role
from dfcc_training.portal.home.needs.need import Action, Need, Rank, Urgency
from dfcc_training.portal.home.reader import Reader

_OF_A_BREACH = ("roster.cover_ending", "roster.cover_lost", "roster.breach")
_OF_A_STOP = ("roster.blocked", "roster.relief_now")
# Before all else, whatever its day.
_AT_ONCE = Rank(Urgency.NOW, date.min)


def stop_rank(reader: Reader, person_id: int) -> Rank | None:
    """Whatever would restore someone's stopped duties is as urgent as they are."""
    if person_id not in reader.stopped:
        return None
    first = reader.stopped[person_id][0]
    return Rank(Urgency.NOW if first.under_way else Urgency.ROSTER, day_of(first.starts_at))


def on_duty_not_cleared(reader: Reader) -> Iterator[Need]:
    for cover in reader.board.on_duty:
        if gap := cover.lost or cover.ending:
            duty, chosen = cover.sign_on.duty, _has_reliever(reader, cover)
            ending = _("Validity ends at %(time)s") % {"time": f"{timezone.localtime(gap.starts_at):%H:%M}"}
            wants_one = not chosen and (cover.lost or cover.overdue)
            yield Need(
                rank=_AT_ONCE,
                tone="bad" if cover.lost else "warn",
                headline=_("On duty while not cleared") if cover.lost else ending,
                detail=_("A reliever is chosen") if chosen else _where(duty, cover.sign_on.person),
                action=_reliever(duty) if wants_one else _hand_over(duty),
                person_id=duty.person_id,
                notices=_OF_A_BREACH,
            )


def breaches(reader: Reader) -> Iterator[Need]:
    """For those who oversee a roster and do not write it."""
    if reader.user.holds(Role.SAFETY, Role.AREA, Role.AUDITOR):
        going_on = Breach.objects.visible_to(reader.user).filter(ends_at=None)
        for breach in going_on.exclude(station__in=reader.kept).select_related("station"):
            since = _("Since %(moment)s") % {"moment": show_moment(breach.starts_at)}
            yield Need(
                rank=_AT_ONCE,
                tone="bad",
                headline=_("On duty while not cleared"),
                detail=f"{breach.station.code} · {since}",
                action=Action(_("See the breach"), f"{reverse('roster:breaches')}?going_on=on"),
                person_id=breach.person_id,
                notices=_OF_A_BREACH,
            )


def late_sign_ons(reader: Reader) -> Iterator[Need]:
    for duty in reader.board.awaited:
        if duty.under_way:
            action = Action(_("Sign on"), reverse("roster:sign_on", args=[duty.pk]), posts=True)
            yield _late(duty, duty.person, _("Not signed on"), action)


def late_handovers(reader: Reader) -> Iterator[Need]:
    for cover in reader.board.on_duty:
        if cover.overdue and not (cover.lost or cover.ending):
            duty = cover.sign_on.duty
            yield _late(duty, cover.sign_on.person, _("Past the rostered end"), _hand_over(duty))


def stopped_duties(reader: Reader) -> Iterator[Need]:
    for person_id, duties in reader.stopped.items():
        words = ngettext(
            "%(count)s stopped duty on %(day)s", "%(count)s stopped duties from %(day)s", len(duties)
        )
        kept = [duty for duty in duties if duty.station_id in reader.kept]
        action = _relieve_all(person=person_id) if len(kept) > 1 else _reliever(kept[0]) if kept else None
        yield Need(
            rank=stop_rank(reader, person_id) or Rank(Urgency.ROSTER),
            tone="bad",
            headline=words % {"count": len(duties), "day": show_day(day_of(duties[0].starts_at))},
            action=action,
            person_id=person_id,
            notices=_OF_A_STOP,
        )


def unmanned_shifts(reader: Reader) -> Iterator[Need]:
    """A shift that a stopped duty left unmanned is already in that person's row."""
    stopped = [duty for duties in reader.stopped.values() for duty in duties]
    for pk, station in reader.kept.items():
        here = [duty for duty in stopped if duty.station_id == pk]
        if posts := [post for post in reader.unmanned.get(pk, []) if post.short > _within(post, here)]:
            first, count = posts[0], len(posts)
            which = {
                "station": pk,
                "day": show_day(first.day),
                "code": first.code,
                "cadre": first.cadre.value,
            }
            yield Need(
                rank=Rank(Urgency.NOW if first.starts_at <= timezone.now() else Urgency.ROSTER, first.day),
                tone="bad",
                headline=ngettext("%(count)s unmanned shift", "%(count)s unmanned shifts", count)
                % {"count": count},
                detail=f"{first.cadre.label} · {show_moment(first.starts_at)}",
                action=_relieve_all(station=pk)
                if count > 1 or first.short > 1
                else Action(_("Choose a reliever"), f"{reverse('roster:relief')}?{urlencode(which)}"),
                subject=str(station),
                icon="calendar-x",
            )


def _within(post: EmptyPost, duties: list[Duty]) -> int:
    return sum(
        duty.cadre == post.cadre and duty.starts_at < post.ends_at and post.starts_at < duty.ends_at
        for duty in duties
    )


def _has_reliever(reader: Reader, cover: CoverOnDuty) -> bool:
    duty = cover.sign_on.duty
    return (duty.state == State.RELIEVED and not cover.overdue) or duty.pk in reader.board.relieved


def _late(duty: Duty, person: Person, headline: str, action: Action) -> Need:
    return Need(
        rank=Rank(Urgency.LATE),
        tone="warn",
        headline=headline,
        detail=_where(duty, person),
        action=action,
        person_id=duty.person_id,
    )


def _where(duty: Duty, person: Person) -> str:
    """A row names the person's own station, so only another is named here."""
    when = duty.hours if day_of(duty.starts_at) == today() else str(duty)
    return when if duty.station_id == person.place_id else f"{duty.station.code} · {when}"


def _reliever(duty: Duty) -> Action:
    return Action(_("Choose a reliever"), duty.get_absolute_url())


def _relieve_all(**whose: int) -> Action:
    return Action(_("Relieve all"), reverse("roster:relieve_all", query={**whose, "next": "/"}))


def _hand_over(duty: Duty) -> Action:
    return Action(_("Hand over"), reverse("roster:hand_over", args=[duty.pk]), posts=True)
