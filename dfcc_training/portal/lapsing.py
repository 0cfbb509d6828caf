"""Who lapses next, and what is being done for each."""

from dataclasses import dataclass
from datetime import timedelta

from competency.certificates.models import Standing
from competency.certificates.rules.limits import DUE_DAYS, extension_limit, local_route
from competency.extensions.models import Case
from core.dates import today
from core.staff.models import Person


@dataclass(frozen=True)
class Lapsing:
    standing: Standing
    case: Case | None

    @property
    def has_local_route(self) -> bool:
        """Enough to offer the link. Opening the case makes every check."""
        standing, certificate = self.standing, self.standing.certificate
        if (
            certificate is None
            or standing.last_day is None
            or not local_route(standing.cadre, standing.person.grade)
        ):
            return False
        limit = extension_limit(certificate.last_day)
        return standing.last_day < limit and today() <= limit


def lapsing_next(user: Person, limit: int) -> list[Lapsing]:
    soon = (
        Standing.objects.visible_to(user)
        .in_service()
        .filter(last_day__lte=today() + timedelta(days=DUE_DAYS), revoked=False, suspended=False)
    )
    first = soon.with_status().select_related("person__place", "certificate").order_by("last_day", "pk")
    standings = list(first[:limit])
    open_cases = Case.objects.open().filter(person__in=[standing.pk for standing in standings])
    cases = {case.person_id: case for case in open_cases}
    return [Lapsing(standing, cases.get(standing.pk)) for standing in standings]
