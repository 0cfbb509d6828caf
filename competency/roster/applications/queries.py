"""Applications as the records now stand. Being overtaken is never stored, so no job has to notice it."""

from datetime import date

from django.db.models import Case, Exists, F, OuterRef, Q, Value, When
from django.utils import timezone

from competency.roster import gate
from competency.roster.applications.rules import Overtaken
from competency.roster.models import (
    Absence,
    AbsenceKind,
    Application,
    ApplicationQuerySet,
    ApplicationState,
    Duty,
    DutyQuerySet,
)
from competency.roster.models.application import DECIDERS, UNDECIDED
from competency.roster.rules import WEEK, Kind, State
from competency.roster.swaps.services import partners
from core.dates import today
from core.staff.authority import holders
from core.staff.models import Move, Person
from core.staff.roles import Role


def judged() -> ApplicationQuerySet:
    """Each with `overtaken`."""
    leave = Duty.objects.filter(
        person=OuterRef("person"),
        kind=Kind.LEAVE,
        state=State.ACTIVE,
        day__range=(OuterRef("first_day"), OuterRef("last_day")),
    )
    transfer = Move.objects.coming().filter(
        person=OuterRef("person"), day__lte=OuterRef("last_day"), place__isnull=False
    )
    away = Absence.objects.standing().filter(
        person=OuterRef("person"), first_day__lte=OuterRef("last_day"), last_day__gte=OuterRef("first_day")
    )
    for_leave = Q(colleague=None)
    # Someone who is sick stays away without waiting for an answer.
    passed = Q(last_day__lt=today()) | (Q(first_day__lt=today()) & ~Q(kind=AbsenceKind.SICK))
    tests = {
        Overtaken.LEFT_SERVICE: Q(person__left_on__lt=F("last_day"))
        | Q(colleague__left_on__lt=F("last_day")),
        Overtaken.TRANSFERRED: for_leave & (~Q(person__place=F("station")) | Q(Exists(transfer))),
        Overtaken.LEAVE_ENTERED: for_leave & (Q(Exists(leave)) | Q(Exists(away))),
        Overtaken.DUTY_CHANGED: _has_changed("duty") | _has_changed("other"),
        Overtaken.DAY_PASSED: passed | _has_begun("duty") | _has_begun("other"),
    }
    overtaken = Case(
        When(~Q(state__in=UNDECIDED), then=Value("")),
        *(When(test, then=Value(why.value)) for why, test in tests.items()),
        default=Value(""),
    )
    return Application.objects.annotate(overtaken=overtaken)  # type: ignore[no-redef]


def _has_changed(duty: str) -> Q:
    return Q(**{f"{duty}__state__in": [State.BLOCKED, State.RELIEVED, State.CANCELLED]})


def _has_begun(duty: str) -> Q:
    """Today's rest can still be given up."""
    started = Q(**{f"{duty}__kind": Kind.OPERATING, f"{duty}__starts_at__lte": timezone.now()})
    return started | Q(**{f"{duty}__sign_on__isnull": False})


def in_full() -> ApplicationQuerySet:
    return judged().select_related(
        "person__place", "station", "colleague", "closed_by", "duty__person", "other__person"
    )


def still_open() -> ApplicationQuerySet:
    return judged().undecided().filter(Q(overtaken=""))


def waiting_for(user: Person) -> ApplicationQuerySet:
    """Those that the user is to answer or to decide, the soonest first."""
    to_decide = Q(state=ApplicationState.WAITING, station__within=user.place_ids(*DECIDERS))
    to_answer = Q(state=ApplicationState.WITH_COLLEAGUE, colleague=user)
    # There is seldom one, and judging them is slow even to write.
    if not Application.objects.filter(to_answer | to_decide).exists():
        return Application.objects.none()
    found = still_open().filter(to_answer | (to_decide & ~Q(person=user) & ~Q(colleague=user)))
    return found.select_related("person", "colleague").order_by("first_day", "pk")


def recent_of(user: Person) -> ApplicationQuerySet:
    """Their own, and those that name them, until a week after the last day."""
    theirs = judged().filter(Q(person=user) | Q(colleague=user), last_day__gte=today() - WEEK)
    return theirs.select_related("person", "colleague")


def first_deciders(application: Application) -> list[Person]:
    """The in-charge, or the TI where there is none who may decide it."""
    for role in (Role.KEEPER, Role.TI):
        if found := [
            one for one in holders(role, over=application.station) if one not in application.parties
        ]:
            return found
    return []


def _exchangeable(duties: DutyQuerySet) -> DutyQuerySet:
    """Never office duty, which can mean that someone is off train duty."""
    to_come = Q(kind=Kind.OPERATING, starts_at__gt=timezone.now()) | Q(kind=Kind.REST)
    return duties.not_ended().filter(to_come, state=State.ACTIVE, day__gte=today(), sign_on=None)


def own_to_exchange(person: Person) -> DutyQuerySet:
    return _exchangeable(person.duties.all()).select_related("person", "station")


def offered_for(duty: Duty, day: date) -> list[Duty]:
    """Colleagues' duties that day, where each is cleared for the other's. It never says who is not."""
    others = list(_exchangeable(partners(duty, day)))
    asked = [
        (other, _as_worked_by(person, work))
        for other in others
        for person, work in ((other.person, duty), (duty.person, other))
        if work.cadre
    ]
    verdicts = gate.check_duties([work for _other, work in asked])
    barred = {
        other.pk for (other, _work), verdict in zip(asked, verdicts, strict=True) if not verdict.allowed
    }
    return [other for other in others if other.pk not in barred]


def _as_worked_by(person: Person, duty: Duty) -> Duty:
    terms = {"cadre": duty.cadre, "starts_at": duty.starts_at, "ends_at": duty.ends_at}
    return Duty(person_id=person.pk, station_id=duty.station_id, **terms)
