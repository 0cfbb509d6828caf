"""The rule book at a moment."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Prefetch

from core.dates import day_of
from dfcc_training.portal.inquiry.records import Records, standing_acknowledgements
from quizzes.rulebook.models import BookAct, Rule, RuleVersion, Slip


@dataclass(frozen=True)
class RuleAt:
    rule: Rule
    then: RuleVersion | None
    now: RuleVersion

    @property
    def differs(self) -> bool:
        return self.then != self.now


@dataclass(frozen=True)
class Reading:
    """A slip that had been put to staff, and when the person acknowledged it, if they had by then."""

    slip: Slip
    acknowledged_at: datetime | None


@dataclass(frozen=True)
class LaterSlip:
    slip: Slip
    at: datetime
    # Empty for a slip that came with the product.
    by: str


def slip_name(slip: Slip) -> str:
    return f"{slip} ({slip.book.code})"


class BookAt:
    def __init__(self, moment: datetime) -> None:
        self.moment = moment
        acts = Prefetch("acts", BookAct.objects.defer("content").select_related("by").order_by("pk"))
        self._slips = list(Slip.objects.select_related("book").prefetch_related(acts))
        self.slip_names = {slip.pk: slip_name(slip) for slip in self._slips}
        begun = RuleVersion.objects.begun_by(day_of(moment)).select_related("rule", "slip__book")
        versions = sorted(begun, key=lambda version: version.turn)
        now = {version.rule: version for version in versions}
        then = {
            each.rule: each for each in versions if not each.slip or self._by_then(each.slip.published_at)
        }
        in_order = sorted(now, key=lambda rule: (rule.book_id, rule.order, rule.reference))
        self.rules = [RuleAt(rule, then.get(rule), now[rule]) for rule in in_order]

    def readings(self, then: Records) -> list[Reading]:
        done = {each.slip_id: each.at for each in standing_acknowledgements(then)}
        return [Reading(slip, done.get(slip.pk)) for slip in self._slips if self._by_then(slip.circulated_at)]

    @property
    def later_slips(self) -> list[LaterSlip]:
        found = []
        for slip in self._slips:
            if slip.published_at and slip.published_at > self.moment:
                act = None if slip.shipped else next(iter(slip.acts.all()), None)
                found.append(LaterSlip(slip, slip.published_at, str(act.by) if act else ""))
        return found

    def _by_then(self, moment: datetime | None) -> bool:
        return moment is not None and moment <= self.moment
