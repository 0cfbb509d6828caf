"""Staff whose other qualification soon ends, or who are stopped for want of one."""

from collections.abc import Iterator
from datetime import date
from functools import partial
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _

from competency.qualifications import models
from competency.qualifications.queries import lacking
from competency.qualifications.requirement import QualificationRequirement
from competency.requirements.queries import applied_in
from competency.requirements.rules import Mode
from core.dates import DAY, show_day, today
from core.staff.models import Person, Place
from core.staff.roles import PlaceKind, Role
from dfcc_training.portal.home.needs.need import Action, Candidate, Need, Rank, Ranks, Urgency
from dfcc_training.portal.home.needs.roster import stop_rank
from dfcc_training.portal.home.reader import Reader

_KEEPERS, _DAYS_AHEAD = (Role.TI, Role.SAFETY), 30


class Lack(NamedTuple):
    kind: models.QualificationKind
    held_to: date | None

    @property
    def has_begun(self) -> bool:
        return self.held_to is None or self.held_to < today()


def due(reader: Reader) -> Iterator[Candidate]:
    """One row for each person, about what they lack first."""
    found: dict[int, Lack] = {}
    describe = partial(_describe, found)
    for pk, lack in sorted(_lacks(reader.user), key=lambda each: each[1].held_to or date.min):
        if found.setdefault(pk, lack) is lack:
            usual = (
                Rank(Urgency.NOT_CLEARED) if lack.has_begun else Rank(Urgency.DUE, lack.held_to or date.max)
            )
            yield Candidate(pk, (lack.has_begun and stop_rank(reader, pk)) or usual, describe)


def _lacks(user: Person) -> Iterator[tuple[int, Lack]]:
    units = user.unit_ids(*_KEEPERS)
    standing = models.Need.objects.standing().filter(place__within=units)
    if not (units and standing.exists()):
        return
    needs = list(standing.select_related("kind", "place__parent__parent"))
    staff = Person.objects.in_service().filter(place__within=user.place_ids(*_KEEPERS)).exclude(pk=user.pk)
    for applied in applied_in(Place.objects.filter(pk__in=units)):
        if applied.requirement.code != QualificationRequirement.code or applied.mode == Mode.OFF:
            continue
        here = [each for each in needs if each.place.enclosing(PlaceKind.UNIT) == applied.unit]
        for kind in dict.fromkeys(each.kind for each in here):
            people = lacking(staff, (each for each in here if each.kind == kind), today() + _DAYS_AHEAD * DAY)
            for pk, held_to in people.values_list("pk", "held_to"):
                lack = Lack(kind, held_to)
                if applied.mode == Mode.STOP or not lack.has_begun:
                    yield pk, lack


def _describe(lacks: dict[int, Lack], ranks: Ranks) -> Iterator[Need]:
    for person, rank in ranks:
        lack = lacks[person.pk]
        address = reverse("qualifications:record", args=[person.pk], query={"kind": lack.kind.pk})
        yield Need(
            rank=rank,
            tone="bad" if lack.has_begun else "warn",
            headline=_headline(lack),
            detail=_("Not cleared") if lack.has_begun else "",
            action=Action(_("Record it"), address),
            person_id=person.pk,
        )


def _headline(lack: Lack) -> str:
    if not lack.held_to:
        return _("“%(name)s” is needed here, and is not on record.") % {"name": lack.kind}
    message = _("%(name)s ended on %(day)s") if lack.has_begun else _("%(name)s is due by %(day)s")
    return message % {"name": lack.kind, "day": show_day(lack.held_to)}
