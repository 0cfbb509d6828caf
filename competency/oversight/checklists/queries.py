from collections.abc import Iterable

from django.db.models import Exists, OuterRef, QuerySet

from competency.oversight.models import Checklist, ChecklistItem, ChecklistVersion
from competency.oversight.models.checklist import ChecklistVersionQuerySet
from core.dates import today
from quizzes.rulebook.models import Clause, RuleVersion, Slip


def latest_of(checklist: Checklist) -> ChecklistVersion:
    return checklist.versions.latest("number")


def latest_versions() -> ChecklistVersionQuerySet:
    """Of retired checklists too."""
    later = ChecklistVersion.objects.filter(checklist=OuterRef("checklist"), number__gt=OuterRef("number"))
    return ChecklistVersion.objects.filter(~Exists(later)).select_related("checklist")


def clauses_in_force() -> QuerySet[Clause]:
    clauses = Clause.objects.filter(version__in=RuleVersion.objects.in_force_on(today()))
    return clauses.select_related("version__rule").order_by("version__rule", "position")


def replacements(items: Iterable[ChecklistItem]) -> dict[int, RuleVersion]:
    """By an item's id, the published text that follows its own, whether or not it is in force yet."""
    own = {item.pk: item.clause.version for item in items}
    versions = RuleVersion.objects.published().filter(rule__in={each.rule_id for each in own.values()})
    in_turn = sorted(versions.select_related("slip", "rule"), key=lambda each: each.turn, reverse=True)
    # The earliest is written last, and so stays.
    return {
        pk: later
        for later in in_turn
        for pk, version in own.items()
        if later.rule_id == version.rule_id and later.turn > version.turn
    }


def items_touched_by(slip: Slip) -> QuerySet[ChecklistItem]:
    """Those of checklists in use that rest on an earlier text of a rule that this slip changes."""
    return (
        ChecklistItem.objects.filter(version__in=ChecklistVersion.objects.current())
        .filter(clause__version__rule__in=slip.versions.values("rule"))
        .exclude(clause__version__slip=slip)
        .select_related("version__checklist", "clause__version__rule")
    )
