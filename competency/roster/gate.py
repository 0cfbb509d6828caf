"""May this person work this post, here, for this period? Nothing overrides the answer.

It asks every requirement, and each works from the signed records as they stand.
"""

import logging
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from competency.certificates.cover import RULE
from competency.certificates.rules.cover import Reason
from competency.requirements.rules import Gap, Work
from competency.requirements.service_record import (
    Records,
    blank_record,
    confided_to,
    explain,
    service_records,
    warnings_among,
)
from competency.roster.models import Duty
from competency.roster.rules import CHECK_FAILED
from core.batches import batches
from core.compiled import compiled
from core.errors import Refusal
from core.staff.models import Actor, Person, Place
from core.staff.models.reach import EVERYONE, Reach
from core.staff.posts import CADRE_OF, Post, post_named
from core.text import latin_digits, tidy

logger = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class Asked:
    employee_id: str
    post: str
    starts_at: datetime
    ends_at: datetime
    station_id: int | None = None


@dataclass(frozen=True, slots=True)
class Verdict:
    ends_at: datetime
    gap: Gap | None = None
    # The check itself went wrong, which refuses.
    failed: bool = False
    # For someone who may not read the person's record, and so is told no date.
    dateless: bool = False
    # For someone who may know the gap's private reason. What is stored is always `gap.reason`.
    confided: bool = False
    # What is not met and only warns. It is worked out only where it is asked for.
    cautions: tuple[Gap, ...] = ()

    @property
    def reason(self) -> str | None:
        if self.failed:
            return CHECK_FAILED
        return str(self.gap.told(confided=self.confided)) if self.gap else None

    @property
    def stored_reason(self) -> str:
        """What a refusal's record keeps, whoever was told."""
        return str(self.gap.reason) if self.gap else CHECK_FAILED

    @property
    def allowed(self) -> bool:
        return self.reason is None

    @property
    def uncovered_from(self) -> datetime | None:
        return self.gap.starts_at if self.gap and not self.dateless else None

    @property
    def why(self) -> str:
        if self.failed:
            return _("The records could not be checked, so the duty is refused.")
        if self.dateless and self.gap and not isinstance(self.gap.reason, Reason):
            return _("This person is not cleared for the whole of this duty.")
        if self.dateless:
            return _("Is not cleared for the whole of this duty (%(rule)s).") % {"rule": RULE}
        return (
            explain(self.gap, self.ends_at, confided=self.confided)
            if self.gap
            else _("Cleared for the whole duty.")
        )

    @property
    def message(self) -> str:
        """Why, and what whoever writes the roster can do about it."""
        if self.reason is None:
            return self.why
        steps = {CHECK_FAILED: _("Try again."), Reason.UNKNOWN_PERSON: _("Check the employee ID.")}
        step = steps.get(self.reason) or _("Roster someone else.")
        return f"{self.why} {step}"


def known_post(text: str) -> Post:
    """An unknown post is an error, never an exemption."""
    if post := Post(text) if text in CADRE_OF else post_named(text):
        return post
    message = _("“%(text)s” is not an operating post. Use one of: %(posts)s.")
    raise Refusal("unknown_post", message % {"text": text, "posts": ", ".join(Post.values)}, field="post")


def check(
    employee_id: str,
    post: str,
    starts_at: datetime,
    ends_at: datetime,
    *,
    among: Reach = EVERYONE,
    station_id: int | None = None,
) -> Verdict:
    return check_all([Asked(employee_id, post, starts_at, ends_at, station_id)], among=among)[0]


def check_all(
    asked: Sequence[Asked], *, among: Reach = EVERYONE, told: Actor | None = None, with_cautions: bool = False
) -> list[Verdict]:
    """A verdict for each, in order, as `told` may hear it. Someone who is not `among` these is unknown."""
    cadres = {post: CADRE_OF[known_post(post)] for post in {each.post for each in asked}}
    employee_ids = [latin_digits(tidy(each.employee_id)).upper() for each in asked]

    def verdicts() -> Iterator[Verdict]:
        ids = {who: pk for batch in batches(set(employee_ids)) for who, pk in _people(batch, among)}
        records = service_records(ids.values(), {each.station_id for each in asked if each.station_id})
        stranger = blank_record()
        for employee_id, each in zip(employee_ids, asked, strict=True):
            record = records[ids[employee_id]] if employee_id in ids else stranger
            work = Work(cadres[each.post], each.starts_at, each.ends_at, each.station_id)
            unmet = record.unmet(work) if with_cautions else record.gaps(work)
            stop = next((gap for gap in unmet if gap.stops), None)
            yield Verdict(each.ends_at, stop, cautions=tuple(warnings_among(unmet)))

    return as_told_to(told, employee_ids, _refusing_on_error(asked, verdicts))


def as_told_to(actor: Actor | None, employee_ids: Sequence[str], verdicts: list[Verdict]) -> list[Verdict]:
    """A keeper may ask about all the unit's staff, but the dates in a refusal are part of their record."""
    if not isinstance(actor, Person):
        return [replace(each, confided=True) if each.gap and each.gap.private else each for each in verdicts]
    about = list(zip(employee_ids, verdicts, strict=True))
    refused = {who for who, each in about if each.gap and each.gap.reason != Reason.UNKNOWN_PERSON}
    readable = {who: pk for batch in batches(refused) for who, pk in _people(batch, Reach.to_read(actor))}
    confided = confided_to(actor, ((readable[who], each.gap) for who, each in about if who in readable))
    return [
        replace(each, dateless=who not in readable, confided=readable.get(who) in confided)
        if each.gap and who in refused
        else each
        for who, each in about
    ]


def check_duties(duties: Sequence[Duty], records: Records | None = None) -> list[Verdict]:
    """The same answer for duties, saved or not."""
    return _refusing_on_error(
        duties, lambda: map(Verdict, (duty.ends_at for duty in duties), gaps_in(duties, records))
    )


def gaps_in(duties: Sequence[Duty], records: Records | None = None) -> list[Gap | None]:
    """A duty that fills no post needs nothing."""
    operating = [duty for duty in duties if duty.cadre]
    people, stations = {duty.person_id for duty in operating}, {duty.station_id for duty in operating}
    found = service_records(people, stations, just_read=records)
    return [found[duty.person_id].first_gap(duty.work) if duty.cadre else None for duty in duties]


@compiled
def station_with_code(code: str) -> QuerySet[Place, int]:
    return Place.objects.stations().filter(code=code).order_by().values_list("pk", flat=True)


@compiled
def _people(employee_ids: list[str], among: Reach) -> QuerySet[Person, Any]:
    people = Person.objects.within(among).filter(employee_id__among=employee_ids)
    return people.order_by().values_list("employee_id", "pk")


def _refusing_on_error(
    asked: Sequence[Asked | Duty], verdicts: Callable[[], Iterable[Verdict]]
) -> list[Verdict]:
    try:
        return list(verdicts())
    except Exception:
        logger.exception("The gate could not check %d duties, and refused them", len(asked))
        return [Verdict(each.ends_at, failed=True) for each in asked]
