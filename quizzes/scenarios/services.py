from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.dates import today
from core.errors import Refusal
from core.staff.authority import require_anywhere
from core.staff.models import Person
from quizzes.scenarios import registry
from quizzes.scenarios.models import Review
from quizzes.scenarios.permissions import REVIEWERS


@ledger.writing()
def review(*, actor: Person, code: str, keep: bool, version: int | None = None) -> Review:
    """Confirms a scenario for the text now in force, or retires it. `version` is the one the actor read."""
    require_anywhere(actor, *REVIEWERS)
    standing = registry.standing_of(code, today())
    if standing is None:
        raise Refusal("no_such_scenario", _("There is no such scenario. Choose one from the list."))
    if version not in (None, standing.version.pk):
        raise Refusal("rule_changed", _("The rule has changed since you read it. Read it again first."))
    if keep and standing.version.deletes:
        raise Refusal("rule_deleted", _("Its rule has been deleted, so this scenario can only be retired."))
    last = standing.review
    if last and (last.version_id, last.confirmed) == (standing.version.pk, keep):
        return last
    decision = Review(scenario=code, version=standing.version, confirmed=keep, by=actor, at=timezone.now())
    return ledger.save(decision, "scenario.confirmed" if keep else "scenario.retired", actor)
