"""When a local extension can be asked for. Enough to offer the link: opening the case makes every check."""

from collections.abc import Sequence
from datetime import date

from competency.certificates.models import Standing
from competency.certificates.rules.limits import extension_limit, local_route, window_opens
from competency.refreshers.results.queries import failed_since
from core.dates import today
from core.staff.models import Policy


def cases_open_from(standings: Sequence[Standing]) -> dict[int, date]:
    """By person. Those who cannot be extended are left out."""
    window_days = Policy.current().case_window_days
    failed = set(failed_since([each.certificate_id for each in standings if each.certificate_id]))
    return {
        standing.pk: window_opens(standing.last_day, window_days)
        for standing in standings
        if standing.last_day
        and standing.certificate_id not in failed
        and _has_route(standing, standing.last_day)
    }


def _has_route(standing: Standing, last_day: date) -> bool:
    certificate = standing.certificate
    if certificate is None or standing.suspended or not local_route(standing.cadre, standing.person.grade):
        return False
    limit = extension_limit(certificate.last_day)
    return last_day < limit and today() <= limit
