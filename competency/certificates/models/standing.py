"""What lists and jobs read. The gate never does: it works from the signed records."""

from datetime import timedelta
from typing import Any, Self

from django.db import models
from django.db.models import Case, Count, Exists, F, OuterRef, Q, Value, When
from django.utils import timezone

from competency.certificates.models.certificate import Certificate
from competency.certificates.rules.limits import DUE_DAYS
from competency.certificates.rules.status import NOT_CLEARED, NOT_VALID, Status
from core.audit.models import AppendOnly
from core.dates import today
from core.staff.models import Person, Place
from core.staff.models.reach import Reach
from core.staff.posts import Cadre


def _under(heading: str) -> Q:
    if heading == Status.DUE:
        soon = today() + timedelta(days=DUE_DAYS)
        return Q(status_code__in=(Status.DUE, Status.ON_EXTENSION), last_day__lte=soon)
    return Q(status_code__in=NOT_VALID if heading == NOT_CLEARED else [heading])


class StandingQuerySet(models.QuerySet["Standing"]):
    def visible_to(self, user: Person) -> Self:
        return self.within(Reach.to_read(user))

    def within(self, reach: Reach) -> Self:
        if reach.has_all_operating_staff:
            return self.all()
        return self.filter(person__in=Person.objects.within(reach))

    def in_service(self) -> Self:
        """Leavers are the fewer, so leaving them out is quicker than joining everyone."""
        return self.exclude(Exists(Person.objects.filter(pk=OuterRef("pk"), left_on__lt=today())))

    def matching(
        self, *, text: str | None = None, place: Place | None = None, cadre: str | None = None
    ) -> Self:
        found = self.filter(cadre=cadre) if cadre else self
        if place:
            found = found.filter(person__place__within=[place.pk])
        if text:
            # Searched now, since a page both counts and lists what is found.
            named = Person.objects.search(text).order_by().values_list("pk", flat=True)
            numbered = Standing.objects.filter(certificate__number__iexact=text).values_list("pk", flat=True)
            found = found.filter(person__among=[*named, *numbered])
        return found

    def with_status(self) -> Self:
        """The status follows from today's date, so it is right even if no job has run."""
        day = today()
        return self.annotate(
            status_code=Case(
                When(suspended=True, then=Value(Status.SUSPENDED)),
                When(certificate=None, then=Value(Status.NONE)),
                When(revoked=True, then=Value(Status.REVOKED)),
                When(last_day__lt=day, then=Value(Status.EXPIRED)),
                When(extended=True, then=Value(Status.ON_EXTENSION)),
                When(last_day__lte=day + timedelta(days=DUE_DAYS), then=Value(Status.DUE)),
                default=Value(Status.VALID),
            )
        )

    def of_status(self, *statuses: str) -> Self:
        return self.with_status().filter(Q(status_code__in=statuses))

    def listed_under(self, heading: str) -> Self:
        """A status, or `NOT_CLEARED`. Someone is also due while an extension runs out."""
        return self.with_status().filter(_under(heading))

    def figures(self, *headings: str) -> dict[str, int]:
        """How many each heading lists, and "all". Unlike `counts`, these overlap."""
        # An aggregate may not take a field's name, as "revoked" would.
        counted = {f"n_{heading}": Count("pk", filter=_under(heading)) for heading in headings}
        found = self.with_status().aggregate(n_all=Count("pk"), **counted)
        return {name.removeprefix("n_"): people for name, people in found.items()}

    def counts(self) -> dict[Status, int]:
        found = dict(self.tally())
        return {status: found.get(status, 0) for status in Status}

    def tally(self) -> Any:
        return self.with_status().order_by().values_list(F("status_code")).annotate(people=Count("*"))

    def most_urgent_first(self) -> Self:
        return self.order_by(F("covered_until").asc(nulls_first=True), "pk")


class Standing(models.Model):
    """A digest of one operating person's cover in their own cadre, rewritten with each change to it."""

    person = models.OneToOneField(Person, models.PROTECT, primary_key=True, related_name="standing")
    cadre = models.CharField(max_length=20, choices=Cadre)
    certificate = models.ForeignKey(Certificate, models.PROTECT, null=True, related_name="+")
    # With extensions; and the moment at which that day ends.
    last_day = models.DateField(null=True, db_index=True)
    expires_at = models.DateTimeField(null=True)
    extended = models.BooleanField()
    revoked = models.BooleanField()
    suspended = models.BooleanField()
    # Cover runs unbroken from the last change up to this moment, leaving service included. Empty for none.
    covered_until = models.DateTimeField(null=True, db_index=True)

    objects = StandingQuerySet.as_manager()

    status_code: str

    def __str__(self) -> str:
        return f"standing of {self.person}"

    @property
    def status(self) -> Status:
        """Needs `with_status`."""
        return Status(self.status_code)


def counts_for(user: Person) -> dict[Status, int]:
    """Of the staff in service whom the user may see."""
    return Standing.objects.visible_to(user).in_service().counts()


class Flag(AppendOnly):
    """The product noticed that someone was uncovered."""

    class Cause(models.TextChoices):
        LAPSE = "lapse"
        DUTY = "duty"

    person = models.ForeignKey(Person, models.PROTECT, related_name="flags")
    cadre = models.CharField(max_length=20, choices=Cadre)
    cause = models.CharField(max_length=10, choices=Cause)
    since = models.DateTimeField()
    flagged_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["person", "cadre", "cause", "since"], name="flagged_once")
        ]

    def __str__(self) -> str:
        return f"{self.person} uncovered since {self.since}"
