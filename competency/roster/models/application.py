from typing import Self

from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from competency.roster.models.absence import AbsenceKind
from competency.roster.models.duty import Duty
from core.audit.models import Ledgered
from core.dates import show_day
from core.staff.models import Person, Place
from core.staff.roles import Role

DECIDERS = (Role.KEEPER, Role.TI)
LONGEST_REMARK = 300
LEAVE_KINDS = [(kind.value, kind.label) for kind in (AbsenceKind.LEAVE, AbsenceKind.SICK)]


class ApplicationState(models.TextChoices):
    WITH_COLLEAGUE = "with_colleague", _("Waiting for the colleague")
    WAITING = "waiting", _("Waiting for a decision")
    GRANTED = "granted", pgettext_lazy("application", "Granted")
    REFUSED = "refused", pgettext_lazy("application", "Refused")
    DECLINED = "declined", _("Declined by the colleague")
    WITHDRAWN = "withdrawn", pgettext_lazy("application", "Withdrawn")


UNDECIDED = (ApplicationState.WITH_COLLEAGUE, ApplicationState.WAITING)


class ApplicationQuerySet(models.QuerySet["Application"]):
    def visible_to(self, user: Person) -> Self:
        """Its parties and those who decide it. Other readers of the roster do not see the remark."""
        return self.filter(Q(person=user) | Q(colleague=user) | Q(station__within=user.place_ids(*DECIDERS)))

    def undecided(self) -> Self:
        return self.filter(state__in=UNDECIDED)


class Application(Ledgered):
    """A request for leave, or for a mutual exchange of two duties. Only its grant changes the roster."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="applications")
    # Whose in-charge decides: the applicant's station, or that of the two duties.
    station = models.ForeignKey(Place, models.PROTECT, related_name="+")
    first_day = models.DateField()
    last_day = models.DateField()
    # Empty for an exchange.
    kind = models.CharField(max_length=10, choices=LEAVE_KINDS, blank=True)
    remark = models.CharField(max_length=LONGEST_REMARK, blank=True)
    duty = models.ForeignKey(Duty, models.PROTECT, null=True, blank=True, related_name="+")
    colleague = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    # The colleague's duty.
    other = models.ForeignKey(Duty, models.PROTECT, null=True, blank=True, related_name="+")
    state = models.CharField(max_length=20, choices=ApplicationState)
    asked_at = models.DateTimeField(default=timezone.now)
    closed_by = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    closed_at = models.DateTimeField(null=True, blank=True)
    # Why it was refused.
    reason = models.CharField(max_length=LONGEST_REMARK, blank=True)

    objects = ApplicationQuerySet.as_manager()

    # Auditors read the ledger, and these may speak of health or family.
    unledgered = ("remark", "reason")

    # Set by `applications.queries.judged`: why it can no longer be granted, or empty.
    overtaken: str

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["state", "first_day"], name="application_by_state")]
        constraints = [
            models.CheckConstraint(
                condition=Q(last_day__gte=F("first_day")), name="application_days_in_order"
            ),
            models.CheckConstraint(
                condition=Q(kind__gt="", duty=None, colleague=None, other=None)
                | Q(kind="", duty__isnull=False, colleague__isnull=False, other__isnull=False),
                name="leave_or_exchange",
            ),
            models.CheckConstraint(
                condition=Q(state__in=UNDECIDED, closed_by=None, closed_at=None)
                | Q(~Q(state__in=UNDECIDED), closed_by__isnull=False, closed_at__isnull=False),
                name="closed_application_says_by_whom",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.title}: {self.days}"

    def get_absolute_url(self) -> str:
        return reverse("roster:application", args=[self.pk])

    @property
    def is_exchange(self) -> bool:
        return self.colleague_id is not None

    @property
    def title(self) -> str:
        return str(_("Mutual exchange")) if self.is_exchange else self.get_kind_display()

    @property
    def days(self) -> str:
        return " – ".join(map(show_day, sorted({self.first_day, self.last_day})))

    @property
    def parties(self) -> list[Person]:
        return [self.person, *([self.colleague] if self.colleague else [])]

    @property
    def duties(self) -> list[Duty]:
        return [duty for duty in (self.duty, self.other) if duty]
