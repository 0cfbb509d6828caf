"""Each reminder is a notice, which a reader can have only once. So a repeated or double run is harmless."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.utils import timezone

from competency.extensions.models import Case
from competency.refreshers.planning.extending import cases_open_from
from competency.reminders import medicals, notices, queries, rules
from competency.reminders.endings import Endings, ending_within, outlook_of, with_arrangements
from core.batches import batches
from core.dates import day_of, today
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose, deliver
from core.staff.authority import Officers
from core.staff.models import Person
from core.staff.roles import Role

# The role of those who get a kind of reminder. None stands for the holder.
Audience = dict[Role | None, Kind]


def remind() -> None:
    if (ending := ending_within(max(rules.STAGES))).exists():
        audience: Audience = {None: notices.OWN_ENDING, Role.TI: notices.STAFF_ENDING}
        _remind_of(queries.owed_to_holder_or_ti(ending), audience)
    if (ending := ending_within(rules.SAFETY_DAYS)).exists():
        _remind_of(queries.owed_to_safety_officer(ending), {Role.SAFETY: notices.NOTHING_ARRANGED})
    _remind_signers()
    medicals.remind()


def _remind_of(owed: Endings, audience: Audience) -> None:
    # Soonest first, which is then the order of a digest.
    owed = owed.order_by("last_day", "pk")
    person_ids = list(owed.values_list("pk", flat=True))
    if not person_ids:
        return
    officers = Officers()
    whole = with_arrangements(owed).select_related("person__place__parent__parent", "certificate")
    for batch in batches(person_ids):
        endings = list(whole.filter(pk__in=batch))
        extendable = {pk for pk, day in cases_open_from(endings).items() if day <= today()}
        deliver(
            notice
            for ending in endings
            for role, kind in audience.items()
            for notice in _about(
                ending, kind, _readers(ending.person, role, officers), ending.pk in extendable
            )
        )


def _readers(holder: Person, role: Role | None, officers: Officers) -> list[Person]:
    return [each for each in officers.over(holder.place, role) if each != holder] if role else [holder]


def _about(ending: Any, kind: Kind, readers: Iterable[Person], case_can_open: bool) -> list[Notice]:
    outlook = outlook_of(ending, case_can_open=case_can_open)
    return compose(
        kind,
        readers,
        event=ending.event,
        link=ending.person.get_absolute_url(),
        person=ending.person,
        day=ending.last_day,
        advice=outlook.advice(today()),
        course_begins=outlook.course_begins,
        course_ends=outlook.course_ends,
    )


def _remind_signers() -> None:
    waiting = Case.objects.open().filter(waiting_since__lte=timezone.now() - rules.CASE_WAIT)
    for batch in batches(list(waiting.values_list("pk", flat=True))):
        officers, cases = Officers(), waiting.filter(pk__in=batch).for_listing()
        deliver(notice for case in cases if not case.on_hold for notice in _to_signers(case, officers))


def _to_signers(case: Case, officers: Officers) -> Iterator[Notice]:
    for role in case.position.awaited:
        yield from compose(
            notices.CASE_WAITING,
            [each for each in officers.over(case.person.place, role) if case.is_free_to_sign(each, role)],
            event=f"{case.pk}/{case.round} {case.state}",
            link=case.get_absolute_url(),
            person=case.person,
            day=day_of(case.waiting_since),
            role=role,
        )
