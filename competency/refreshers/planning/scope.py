"""Whom a forecast or a plan is about."""

from dataclasses import dataclass
from datetime import date

from dateutil.relativedelta import relativedelta
from django.db.models import Exists, F, OuterRef, Q

from competency.certificates.models import Standing
from competency.certificates.models.standing import StandingQuerySet
from competency.refreshers.models import Booking, Course, CourseQuerySet
from competency.refreshers.models.course import gives_certificate
from competency.refreshers.planning.moves import leaves_cadre_in_time
from core.dates import DAY, today
from core.staff.models import Person, Place
from core.staff.models.reach import in_service
from core.staff.roles import Role

FORECAST_READERS = (Role.TI, Role.SAFETY, Role.AREA, Role.KEEPER, Role.PRINCIPAL, Role.AUDITOR)
MONTHS = 18


def month_start(months_ahead: int) -> date:
    return today().replace(day=1) + relativedelta(months=months_ahead)


def horizon() -> date:
    return month_start(MONTHS) - DAY


@dataclass(frozen=True)
class Scope:
    user: Person
    place: Place | None = None
    cadre: str = ""

    def at(self, path: str) -> Q:
        """For rows whose place is reached by `path`."""
        theirs = [None] if self.user.holds(Role.PRINCIPAL) else self.user.place_ids(*FORECAST_READERS)
        within = Q(**{f"{path}__within": theirs})
        return within & Q(**{f"{path}__within": [self.place.pk]}) if self.place else within

    def standings(self) -> StandingQuerySet:
        """Those in service with a certificate to renew. A refresher does not lift a suspension."""
        found = Standing.objects.filter(self.at("person__place"), in_service("person__"))
        return found.matching(cadre=self.cadre).filter(last_day__isnull=False, revoked=False, suspended=False)

    def due(self, by: date) -> StandingQuerySet:
        return falling_due(self.standings(), by)

    def courses(self) -> CourseQuerySet:
        courses = (
            Course.objects.visible_to(self.user)
            .refreshers()
            .bookable()
            .with_counts()
            .select_related("institute", "kind")
        )
        return courses.filter(cadre=self.cadre) if self.cadre else courses


def falling_due(standings: StandingQuerySet, by: date) -> StandingQuerySet:
    """Whoever leaves service or the cadre by their last day never falls due."""
    stays = Q(person__left_on=None) | Q(person__left_on__gt=F("last_day"))
    return standings.filter(stays, ~leaves_cadre_in_time(), last_day__lte=by, revoked=False, suspended=False)


def has_seat() -> Exists:
    """For a query of standings."""
    seats = Booking.objects.upcoming().filter(gives_certificate("course__"))
    return Exists(seats.filter(person=OuterRef("pk"), course__cadre=OuterRef("cadre")))
