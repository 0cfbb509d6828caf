"""When a local extension can be asked for. Enough to offer the link: opening the case makes every check."""

from collections.abc import Sequence
from datetime import date, timedelta

from django.db.models import F

from competency.certificates.models import Standing
from competency.certificates.rules.limits import extension_limit, local_route
from competency.refreshers.models import Result
from competency.refreshers.rules import Outcome
from core.batches import batches
from core.dates import today
from core.staff.models import Policy


def cases_open_from(standings: Sequence[Standing]) -> dict[int, date]:
    """By person. Those with no local route are left out."""
    window = timedelta(days=Policy.current().case_window_days)
    failures = Result.objects.filter(
        outcome=Outcome.FAILED,
        booking__course__cadre=F("person__standing__cadre"),
        signature__signed_at__gte=F("person__standing__certificate__starts_at"),
    ).values_list("person", flat=True)
    failed = {
        pk for batch in batches([each.pk for each in standings]) for pk in failures.filter(person__in=batch)
    }
    return {
        standing.pk: standing.last_day - window
        for standing in standings
        if standing.last_day and standing.pk not in failed and _has_route(standing, standing.last_day)
    }


def _has_route(standing: Standing, last_day: date) -> bool:
    certificate = standing.certificate
    if certificate is None or not local_route(standing.cadre, standing.person.grade):
        return False
    limit = extension_limit(certificate.last_day)
    return last_day < limit and today() <= limit
