"""Reminders of medicals that fall due. They give the due date and nothing else."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from django.db.models import Case, CharField, F, OuterRef, Q, Value, When
from django.db.models.functions import Cast, Concat
from django.utils.translation import gettext_lazy as _

from competency.certificates.models import Standing
from competency.medicals.notices import tell_of_waiting
from competency.medicals.queries import awaited_notes, falling_due
from competency.medicals.requirement import MedicalRequirement
from competency.reminders.queries import officer_untold, told
from core.dates import today
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose, deliver
from core.notices.sms_texts import Sms, named
from core.staff.authority import Officers
from core.staff.models import Person
from core.staff.roles import Role

# Days before the due date. Only the nearest one that has been reached is told. The first is "overdue".
STAGES = (-1, 7, 30, 90)


def _event(person_id: int, due_on: date) -> str:
    """It names the due date, so a new one starts afresh."""
    return f"{person_id} {due_on} {next(days for days in STAGES if (due_on - today()).days <= days)}"


def _has_moved_on(notices: Sequence[Notice]) -> list[Notice]:
    """The due date has changed, a nearer reminder is due, or the unit has put medicals off."""
    people = Person.objects.filter(pk__among={each.record_id for each in notices})
    due = falling_due(people, days=max(STAGES)).values_list("pk", "medical_due")
    present = {_event(*each) for each in due}
    return [each for each in notices if each.event not in present]


OWN_DUE = Kind(
    "reminder.own_medical",
    _("Your medical (PME) is due by %(day)s."),
    ends_when=_has_moved_on,
    outside=_("Something on your record falls due by %(day)s."),
    sms=Sms("due", named("day"), Q(event__endswith=f" {STAGES[1]}")),
)
STAFF_DUE = Kind(
    "reminder.staff_medical",
    _("The medical (PME) of %(person)s is due by %(day)s."),
    ends_when=_has_moved_on,
    outside=_("Something on the record of %(person)s falls due by %(day)s."),
)
OVERDUE = Kind(
    "reminder.medical_overdue",
    _("The medical (PME) of %(person)s was due by %(day)s, and is overdue."),
    ends_when=_has_moved_on,
    outside=_("Something on the record of %(person)s is overdue."),
)
_TOLD_WHEN_DUE = (Role.TI, Role.KEEPER)
_TOLD_WHEN_OVERDUE = (*_TOLD_WHEN_DUE, Role.SAFETY)


def remind() -> None:
    due = falling_due(Standing.objects.all(), "person__", max(STAGES))
    if due.exists():
        _remind_of(due.filter(medical_due__gte=today()), OWN_DUE, STAFF_DUE, _TOLD_WHEN_DUE)
        _remind_of(due.filter(medical_due__lt=today()), OVERDUE, OVERDUE, _TOLD_WHEN_OVERDUE)
    # A unit may have gone over to `stop` at midnight.
    tell_of_waiting(awaited_notes())


def _remind_of(due: Any, own: Kind, staff: Kind, roles: Sequence[Role]) -> None:
    untold: Any = ~told(own, event=OuterRef("event"))
    for role in roles:
        untold |= officer_untold(role, staff)
    owed = _with_event(due).filter(untold).select_related("person__place__parent__parent")
    if standings := list(owed.order_by("medical_due", "pk")):
        officers = Officers()
        deliver(
            notice
            for each in standings
            for notice in (
                *_about(each, own, [each.person]),
                *_about(each, staff, [*{*officers.over(each.person.place, *roles)} - {each.person}]),
            )
        )


def _with_event(due: Any) -> Any:
    """`_event` in SQL, so that a run with nothing to say reads no rows."""
    text: CharField[str, str] = CharField()
    reached = (When(medical_due__lte=today() + timedelta(days), then=Value(f" {days}")) for days in STAGES)
    parts = Cast("person", text), Value(" "), Cast("medical_due", text), Case(*reached)
    return due.annotate(
        event=Concat(*parts, output_field=text),
        posted_at=F("person__place"),
        one_above=F("person__place__parent"),
        two_above=F("person__place__parent__parent"),
    )


def _about(standing: Any, kind: Kind, readers: list[Person]) -> list[Notice]:
    link = MedicalRequirement().address(standing.pk)
    return compose(
        kind, readers, event=standing.event, link=link, person=standing.person, day=standing.medical_due
    )
