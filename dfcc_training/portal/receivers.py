"""What a change to someone's service does to duties, courses, cases and exams, for its review page."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.db.models import Q
from django.dispatch import receiver
from django.utils import timezone
from django.utils.translation import gettext as _

from competency.assurances.queries import signatories
from competency.assurances.rules import CADRES as ASSURED_CADRES
from competency.certificates.models import Certificate
from competency.extensions.inbox import SIGNERS
from competency.extensions.models import Case
from competency.refreshers.models import Booking
from competency.requirements.rules import Work
from competency.requirements.service_record import service_records
from competency.roster.duties.orders import GOES_ALONG
from competency.roster.models import Duty
from competency.roster.rules import Kind
from core.audit.models import Entry
from core.dates import start_of, today
from core.staff.models import Appointment, Move, MoveState, Person
from core.staff.orders.queries import by_person, coming_moves, posted_on
from core.staff.orders.review import Team
from core.staff.posts import CADRE_OF
from core.staff.roles import PlaceKind
from core.staff.signals import change_rehearsed, strength_asked
from dfcc_training.portal.ledger.actions import in_words
from quizzes.attempts.models import EXAMINERS, Sitting

_MOST_NAMED = 10


@receiver(change_rehearsed)
def name_effects(
    before: Person,
    after: Person,
    given_up: list[Appointment],
    entries: list[Entry],
    move: Move | None = None,
    **_signal: Any,
) -> list[str]:
    if move is None:
        place, post = (after.place if after.place != before.place else None), after.post
        move = Move(
            person=after,
            day=today(),
            state=MoveState.IN_EFFECT,
            place=place,
            post=post,
            from_post=before.post,
        )
    ahead = (
        [] if move.state == MoveState.CANCELLED else [*_of_new_work(after, move), *_of_training(after, move)]
    )
    return [*_of_records(after, entries), *ahead, *_of_work_in_hand(after, given_up)]


def _of_new_work(person: Person, move: Move) -> Iterator[str]:
    cadre = CADRE_OF.get(move.from_post if move.post is None else move.post)
    is_new = cadre != CADRE_OF.get(move.from_post)
    if cadre and is_new:
        held = Certificate.objects.filter(person=person, cadre=cadre, last_day__gte=max(move.day, today()))
        needs = _("Duty in the new post needs a certificate as %(cadre)s.") % {"cadre": cadre.label}
        has = held.filter(voiding=None, revocation=None).exists()
        yield f"{needs} {_('They hold one.') if has else _('They hold none for that day.')}"
    station = move.place or (move.from_place if is_new else None)
    if station and station.kind == PlaceKind.STATION and cadre in ASSURED_CADRES:
        [there] = signatories([person], [station], max(move.day, today()))
        facts = {"place": station, "done": there.days_learnt, "needed": there.days_needed}
        if not there.may_sign:
            message = _(
                "They have yet to sign the SWR assurance of %(place)s. Days of learning duty before it: "
                "%(needed)s, of which done: %(done)s."
            )
            yield message % facts
        elif there.lacking:
            yield _("They have to sign the SWR assurance of %(place)s.") % facts


def _of_training(person: Person, move: Move) -> Iterator[str]:
    """Those that the change has already closed or withdrawn are named with the records."""
    if move.pk is None and not move.place:
        return
    if Case.objects.open().filter(person=person).exists():
        if move.is_coming and (move.cadre_left or move.retires):
            yield _("They have an open extension case, which is of no use after that day.")
        elif move.place:
            yield _("Their open extension case goes to the officers over the new place.")
    seats = (
        Booking.objects.live().filter(person=person, course__last_day__gte=today()).select_related("course")
    )
    ended, kept = list[str](), list[str]()
    for seat in seats.order_by("course__first_day"):
        ends = move.is_coming and move.cadre_left and seat.course.first_day >= move.day
        ends = ends and (move.retires or not seat.course.leads_into_cadre)
        (ended if ends else kept).append(seat.course.dates)
    if ended:
        yield _listed(_("Bookings withdrawn on that day"), ended)
    if kept:
        yield _listed(_("Bookings that they keep"), kept)


@receiver(strength_asked)
def count_cleared(teams: list[Team], **_signal: Any) -> dict[Team, int]:
    stations = {team.station.pk for team in teams}
    moves = by_person(coming_moves(places=stations))
    people = list(Person.objects.filter(Q(place__in=stations) | Q(pk__in=list(moves))))
    records, now = service_records([person.pk for person in people], stations), timezone.now()

    def count(team: Team) -> int:
        work = Work.at(team.cadre, max(start_of(team.day), now), team.station.pk)
        posted = ((person, *posted_on(team.day, person, moves[person.pk])) for person in people)
        return sum(
            place == team.station.pk
            and CADRE_OF.get(post) == team.cadre
            and not records[person.pk].first_gap(work)
            for person, place, post in posted
        )

    return {team: count(team) for team in teams}


def _of_records(person: Person, entries: list[Entry]) -> Iterator[str]:
    named = defaultdict(list)
    for entry in entries:
        model = apps.get_model(entry.subject)
        if model in (Duty, Booking, Case):
            record = model.objects.get(pk=entry.subject_id)
            name = _name(record)
            if isinstance(record, Duty) and _is_no_news(record):
                continue
            named[entry.action].append(name if record.person == person else f"{record.person} {name}")
    return (_listed(str(in_words(action)), names) for action, names in named.items())


def _is_no_news(duty: Duty) -> bool:
    """A rest day mans no shift, and leave or training is only entered again at the new station."""
    alike = Duty.objects.on_roster().filter(person=duty.person_id, day=duty.day, kind=duty.kind)
    return duty.kind == Kind.REST or (duty.kind in GOES_ALONG and alike.exists())


def _name(record: Duty | Booking | Case) -> str:
    if isinstance(record, Booking):
        return record.course.dates
    return record.certificate.number if isinstance(record, Case) else str(record)


def _of_work_in_hand(person: Person, given_up: list[Appointment]) -> Iterator[str]:
    if places := [held.place_id for held in given_up if held.role in SIGNERS]:
        cases = Case.objects.open().filter(person__place__within=places).select_related("person")
        if people := [case.person for case in cases]:
            yield _listed(_("Extension cases still open there"), people)
    if any(held.role in EXAMINERS for held in given_up):
        sittings = Sitting.objects.open().filter(examiner=person).select_related("quiz")
        if exams := [sitting.quiz for sitting in sittings]:
            yield _listed(_("Exams that they have open"), exams)


def _listed(heading: str, records: list[Any]) -> str:
    more = ", …" if len(records) > _MOST_NAMED else ""
    return f"{heading} ({len(records)}): {', '.join(map(str, records[:_MOST_NAMED]))}{more}"
