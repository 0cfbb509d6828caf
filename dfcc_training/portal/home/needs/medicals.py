"""Medicals that fall due with no day fixed, and changed due dates that wait for a signature."""

from collections.abc import Iterator
from functools import partial

from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.medicals.models import RECORDERS, DueDateNote
from competency.medicals.notices import DUE_DATE_WAITING
from competency.medicals.queries import awaited_notes, falling_due, with_due_date
from core.dates import DAY, show_day, today
from core.staff.models import Person
from core.staff.roles import Role
from dfcc_training.portal.home.needs.need import Action, Candidate, Need, Rank, Ranks, Urgency
from dfcc_training.portal.home.needs.roster import stop_rank
from dfcc_training.portal.home.reader import Reader
from dfcc_training.portal.medicals.time_off import booked
from dfcc_training.portal.staff_list.medicals import arranged_for

# Those due later are on the staff list.
_SOON_DAYS = 30
_ARRANGERS = (Role.TI, Role.KEEPER)


def due(reader: Reader) -> Iterator[Candidate]:
    """A TI already has the overdue, among those who are warned of or not cleared."""
    user, describe = reader.user, partial(_describe_due, reader.user)
    if not user.holds(*_ARRANGERS):
        return
    staff = Person.objects.filter(place__within=user.place_ids(*_ARRANGERS)).exclude(pk=user.pk)
    # A station seldom has anyone so near, and the whole rule is slow to write.
    if not with_due_date(staff).filter(medical_due__lte=today() + _SOON_DAYS * DAY).exists():
        return
    soon = falling_due(staff, days=_SOON_DAYS)
    if user.holds(Role.TI):
        soon = soon.filter(medical_due__gte=today())
    due_dates = dict(soon.values_list("pk", "medical_due"))
    days_off = booked().filter(person__in=due_dates, day__gt=today())
    fixed = set(days_off.values_list("person", flat=True))
    for pk, due_on in due_dates.items():
        if pk not in fixed:
            urgency = Urgency.NOT_CLEARED if due_on < today() else Urgency.DUE
            yield Candidate(pk, Rank(urgency, due_on), describe)


def _describe_due(user: Person, ranks: Ranks) -> Iterator[Need]:
    arranged = arranged_for([person.pk for person, _rank in ranks], user)
    for person, rank in ranks:
        words = (
            _("Medical overdue: it was due by %(day)s") if rank.day < today() else _("Medical due by %(day)s")
        )
        action = arranged[person.pk].action
        yield Need(
            rank=rank,
            tone="bad" if rank.day < today() else "warn",
            headline=words % {"day": show_day(rank.day)},
            action=Action(action.label, action.address),
            person_id=person.pk,
        )


def unsigned_dates(reader: Reader) -> Iterator[Need]:
    user = reader.user
    if not user.holds(*RECORDERS):
        return
    theirs = Q(person__place__within=user.place_ids(*RECORDERS))
    if not DueDateNote.objects.filter(theirs, trusted=False).exists():
        return
    for pk in awaited_notes().filter(theirs).exclude(person=user).values_list("person", flat=True):
        yield Need(
            rank=stop_rank(reader, pk) or Rank(Urgency.SIGNATURE),
            tone="warn",
            headline=_("A changed medical due date waits for a signature"),
            action=Action(_("Sign the due date"), reverse("medicals:sign_due_date", args=[pk])),
            person_id=pk,
            notices=(DUE_DATE_WAITING.code,),
        )
