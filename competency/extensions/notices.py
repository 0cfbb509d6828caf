from collections.abc import Iterable, Iterator, Sequence

from django.utils.translation import gettext_lazy as _

from competency.extensions.inbox import turns_of
from competency.extensions.models import Case
from competency.extensions.rules import Closure, State
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import tell
from core.staff.authority import holders
from core.staff.models import Actor, Appointment, Person
from core.staff.roles import Role


def turn_is_over(notices: Sequence[Notice]) -> Iterator[Notice]:
    """The case has left that stage and round, or waits there for somebody else."""
    named = Case.objects.open().filter(pk__among={each.record_id for each in notices})
    cases = {
        case.pk: case
        for case in named.select_related("person__place__parent__parent").prefetch_related("steps")
    }
    offices = _offices_of({each.recipient_id for each in notices}) if cases else set()
    for notice in notices:
        case, reader = cases.get(notice.record_id), notice.recipient_id
        if case is None or (case.round, case.state) != (notice.numbers[1], _stage_of(notice)):
            yield notice
        elif reader != case.person_id:
            places = case.person.place_lineage
            if not any(
                (reader, role, place) in offices for role in case.position.awaited for place in places
            ):
                yield notice


def _offices_of(readers: set[int]) -> set[tuple[int, str, int | None]]:
    held = Appointment.objects.in_force().filter(person__among=readers)
    return set(held.values_list("person", "role", "place"))


def _stage_of(notice: Notice) -> State:
    """A reminder names the stage in its event."""
    last_stage = notice.code == TO_COUNTERSIGN.code or notice.event.endswith(State.COUNTERSIGNING)
    return State.COUNTERSIGNING if last_stage else State.EXAMINING


def _certificate_is_withdrawn(notices: Sequence[Notice]) -> list[Notice]:
    cases = Case.objects.filter(pk__among={each.record_id for each in notices})
    withdrawn = cases.exclude(certificate__voiding=None, certificate__revocation=None)
    ids = set(withdrawn.values_list("pk", flat=True))
    return [each for each in notices if each.record_id in ids]


OPENED = Kind(
    "case.opened",
    _("A case was opened to extend your certificate %(number)s. You will be examined."),
    ends_when=turn_is_over,
)
TO_EXAMINE = Kind(
    "case.to_examine",
    _("The extension case of %(person)s is waiting for your examination."),
    ends_when=turn_is_over,
)
TO_COUNTERSIGN = Kind(
    "case.to_countersign",
    _("The extension case of %(person)s is waiting for your countersignature."),
    ends_when=turn_is_over,
)
SENT_BACK = Kind(
    "case.sent_back",
    _("The extension case of %(person)s was sent back for fresh endorsements."),
    ends_when=turn_is_over,
)
GRANTED = Kind(
    "case.granted",
    _("The certificate of %(person)s was extended to %(last_day)s."),
    ends_when=_certificate_is_withdrawn,
)
REFUSED = Kind("case.refused", _("The extension for %(person)s was refused."), urgent=True)
FAILED = Kind(
    "case.failed", _("%(person)s was examined for an extension and found not satisfactory."), urgent=True
)
WITHDRAWN = Kind("case.withdrawn", _("The extension case of %(person)s was withdrawn."))
CLOSED = Kind(
    "case.closed",
    _("The extension case of %(person)s was closed. %(cause)s"),
    choices={"cause": Closure.choices},
)


_OUTCOMES = {
    State.GRANTED: GRANTED,
    State.REFUSED: REFUSED,
    State.FAILED: FAILED,
    State.WITHDRAWN: WITHDRAWN,
    State.CLOSED: CLOSED,
}


def tell_opened(case: Case) -> None:
    _tell(case, OPENED, [case.person], number=case.certificate.number)
    tell_turn(case)


def tell_turn(case: Case) -> None:
    """Tells each officer once in a round, however often it is called."""
    officers = [person for turn in turns_of(case) if turn.is_now for person in turn.officers]
    if case.state == State.COUNTERSIGNING:
        _tell(case, TO_COUNTERSIGN, officers)
    elif case.round > 1:
        _tell(case, SENT_BACK, [*officers, case.person])
    else:
        _tell(case, TO_EXAMINE, [person for person in officers if person != case.opened_by])


def tell_moved(case: Case, actor: Actor) -> None:
    if case.is_open:
        tell_turn(case)
        return
    roles = [Role.TI, Role.SAFETY] if case.state == State.FAILED else [Role.TI]
    readers = [
        person for person in (case.person, *holders(*roles, over=case.person.place)) if person != actor
    ]
    last_day = case.extension.last_day if case.extension else None
    _tell(case, _OUTCOMES[case.status], readers, last_day=last_day, cause=case.closed_because)


def _tell(case: Case, kind: Kind, to: Iterable[Person], **data: object) -> None:
    tell(kind, to, event=f"{case.pk}/{case.round}", link=case.get_absolute_url(), person=case.person, **data)
