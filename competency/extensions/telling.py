"""Who hears of what in a case."""

from collections.abc import Iterable

from competency.extensions import notices
from competency.extensions.inbox import turns_of
from competency.extensions.models import Case
from competency.extensions.rules import State
from core.notices.kinds import Kind
from core.notices.services import tell
from core.staff.authority import holders
from core.staff.models import Actor, Person
from core.staff.roles import Role

_OUTCOMES = {
    State.GRANTED: notices.GRANTED,
    State.REFUSED: notices.REFUSED,
    State.FAILED: notices.FAILED,
    State.WITHDRAWN: notices.WITHDRAWN,
    State.CLOSED: notices.CLOSED,
}


def tell_opened(case: Case) -> None:
    _tell(case, notices.OPENED, [case.person], number=case.certificate.number)
    tell_turn(case)


def tell_turn(case: Case) -> None:
    """Tells each officer once in a round, however often it is called."""
    officers = [person for turn in turns_of(case) if turn.is_now for person in turn.officers]
    if case.state == State.COUNTERSIGNING:
        _tell(case, notices.TO_COUNTERSIGN, officers)
    elif case.round > 1:
        _tell(case, notices.SENT_BACK, [*officers, case.person])
    else:
        _tell(case, notices.TO_EXAMINE, [person for person in officers if person != case.opened_by])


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
