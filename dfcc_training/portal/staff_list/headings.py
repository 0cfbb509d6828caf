"""Who is listed under each heading: by their certificate, and by whatever else stops them."""

from django.db.models import Case, F, Q, When
from django.utils import timezone

from competency.certificates.models.standing import StandingQuerySet
from competency.certificates.requirement import CertificateRequirement
from competency.certificates.rules.status import NOT_CLEARED, NOT_VALID, Status
from competency.requirements.stops import first_stops
from core.dates import today

_VALID = [status for status in Status if status not in NOT_VALID]


class Headings:
    def __init__(self, standings: StandingQuerySet) -> None:
        self.standings = standings
        stops = first_stops(standings.of_status(*_VALID), today(), besides=CertificateRequirement)
        now = timezone.now()
        # With a valid certificate.
        self.stopped = [pk for pk, since in stops.items() if since <= now]

    def figures(self, *headings: str) -> dict[str, int]:
        counts = self.standings.figures(*headings)
        if NOT_CLEARED in counts:
            counts[NOT_CLEARED] += len(self.stopped)
        return counts

    def listed_under(self, heading: str | None) -> StandingQuerySet:
        if heading == NOT_CLEARED and self.stopped:
            return self.standings.with_status().filter(
                Q(status_code__in=NOT_VALID) | Q(person__among=self.stopped)
            )
        return self.standings.listed_under(heading) if heading else self.standings

    def most_urgent_first(self, heading: str | None) -> StandingQuerySet:
        if not self.stopped:
            return self.listed_under(heading).most_urgent_first()
        until = Case(When(~Q(person__among=self.stopped), then=F("covered_until")))
        return self.listed_under(heading).order_by(until.asc(nulls_first=True), "pk")
