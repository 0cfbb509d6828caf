"""Every scenario, and how each stands against the rule book on a day."""

from dataclasses import dataclass
from datetime import date

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from quizzes.rulebook.models import RuleVersion
from quizzes.scenarios.models import Review
from quizzes.scenarios.scenario import Scenario

_registered: dict[str, Scenario] = {}


class Status(TextChoices):
    IN_USE = "in_use", _("In use")
    AWAITING_REVIEW = "awaiting_review", _("Awaiting review")
    RETIRED = "retired", _("Retired")


@dataclass(frozen=True)
class Standing:
    scenario: Scenario
    # The rule's latest version by that day, which may be its deletion.
    version: RuleVersion
    review: Review | None

    @property
    def is_confirmed(self) -> bool:
        return self.review is not None and self.review.confirmed and self.review.version_id == self.version.pk

    @property
    def status(self) -> Status:
        if self.review and not self.review.confirmed:
            return Status.RETIRED
        if self.is_confirmed or _written_for(self.scenario, self.version):
            return Status.IN_USE
        return Status.AWAITING_REVIEW


def register(scenario: Scenario) -> Scenario:
    if _registered.setdefault(scenario.code, scenario) is not scenario:
        raise ValueError(f"Two scenarios have the code {scenario.code}")
    return scenario


def everything() -> list[Scenario]:
    return sorted(_registered.values(), key=lambda scenario: scenario.code)


def standings_on(day: date) -> list[Standing]:
    """Leaves out a scenario whose own text is not yet in force, or not in this rule book."""
    begun = RuleVersion.objects.begun_by(day).filter(rule__reference__in={each.rule for each in everything()})
    versions = list(begun.select_related("rule__book", "slip").order_by("begins", "pk"))
    latest = {version.rule.reference: version for version in versions}
    reviews = Review.objects.filter(version__in=versions).select_related("by")
    decided = {review.scenario: review for review in reviews}
    return [
        Standing(scenario, latest[scenario.rule], decided.get(scenario.code))
        for scenario in everything()
        if any(_written_for(scenario, version) for version in versions)
    ]


def standing_of(code: str, day: date) -> Standing | None:
    return next((each for each in standings_on(day) if each.scenario.code == code), None)


def drawable_on(day: date, *, for_exam: bool) -> list[Standing]:
    """Like a question, a scenario reaches an exam only once a person has found it right."""
    in_use = [each for each in standings_on(day) if each.status == Status.IN_USE]
    return [each for each in in_use if each.is_confirmed or not for_exam]


def ever_confirmed() -> list[str]:
    return list(Review.objects.filter(confirmed=True).values_list("scenario", flat=True))


def awaiting_review(day: date) -> list[Standing]:
    return [each for each in standings_on(day) if each.status == Status.AWAITING_REVIEW]


def on_version(version: RuleVersion) -> list[Scenario]:
    """Those written or confirmed for this version, and not retired: what a slip on it would touch."""
    decided = {review.scenario: review for review in Review.objects.all()}
    confirmed = set(Review.objects.filter(version=version, confirmed=True).values_list("scenario", flat=True))
    return [
        scenario
        for scenario in everything()
        if (scenario.code in confirmed or _written_for(scenario, version))
        and (scenario.code not in decided or decided[scenario.code].confirmed)
    ]


def _written_for(scenario: Scenario, version: RuleVersion) -> bool:
    slip = version.slip.number if version.slip else None
    return (version.rule.reference, slip) == (scenario.rule, scenario.slip)
