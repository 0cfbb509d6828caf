from datetime import date
from typing import Any, Self

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from competency.assurances import rostered
from competency.certificates.models import Source
from competency.requirements.models import Voiding
from core.audit.models import AppendOnly
from core.dates import DAY, show_day, today
from core.staff.models import Person, Place, Signature
from core.staff.models.place import PlaceQuerySet
from core.staff.roles import RECORD_READERS

USUAL_LEARNING_DAYS = 3
DECLARATION = _(
    "I have read and understood the working rules of this station, with every amendment in force, "
    "and I will follow them."
)
# For so long after learning a station, someone is still expected to sign there.
_LATELY = 30 * DAY


def recent_learning() -> models.QuerySet[Any]:
    return rostered.learning().filter(day__gte=today() - _LATELY)


def expecting(person: Person) -> Q:
    """The stations where the person is posted, rostered or learning."""
    shortened = ShortLearning.objects.not_voided().filter(entered_at__gte=timezone.now() - _LATELY)
    found = Q(pk=person.place_id)
    for rows in (rostered.coming(), recent_learning(), shortened):
        found |= Q(pk__in=rows.filter(person=person).values("station"))
    return found


def stations_open_to(user: Person) -> PlaceQuerySet:
    """Those whose working rules the user may read."""
    overseen = Place.objects.under(user, *RECORD_READERS).values("pk")
    signed = user.assurances.values("station")
    return Place.objects.stations().filter(expecting(user) | Q(pk__in=overseen) | Q(pk__in=signed))


class Issue(models.TextChoices):
    EDITION = "edition", _("Edition")
    AMENDMENT = "amendment", _("Amendment")


class WorkingRulesQuerySet(models.QuerySet["WorkingRules"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(station__in=stations_open_to(user))

    def in_force(self, day: date | None = None) -> Self:
        return self.not_voided().filter(in_force_on__lte=day or today())

    def not_voided(self) -> Self:
        return self.filter(voiding=None)


class WorkingRules(AppendOnly):
    """An edition of a station's working rules, or an amendment to it."""

    station = models.ForeignKey(Place, models.PROTECT, related_name="working_rules")
    is_amendment = models.BooleanField()
    # As the station numbers it.
    number = models.CharField(max_length=60)
    summary = models.TextField(blank=True)
    in_force_on = models.DateField()
    pdf = models.CharField(max_length=80, blank=True)
    # What a newcomer needs while this is the latest.
    learning_days = models.PositiveSmallIntegerField(default=USUAL_LEARNING_DAYS)
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)

    objects = WorkingRulesQuerySet.as_manager()

    class Meta:
        ordering = ["-in_force_on", "-id"]
        verbose_name_plural = "working rules"

    def __str__(self) -> str:
        return self.number

    @property
    def issue(self) -> Issue:
        return Issue.AMENDMENT if self.is_amendment else Issue.EDITION

    @property
    def title(self) -> str:
        return f"{self.issue.label} {self.number}"

    @property
    def is_in_force(self) -> bool:
        return self.in_force_on <= today()

    @property
    def file_name(self) -> str:
        return f"swr-{self.station.code}-{self.in_force_on}"


class WorkingRulesVoiding(Voiding):
    rules = models.OneToOneField(WorkingRules, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.rules}"


def _scope_of(user: Person) -> Q:
    """The records of one's staff, and those made at one's stations for staff from elsewhere."""
    return Q(person__in=Person.objects.visible_to(user)) | Q(station__within=user.place_ids(*RECORD_READERS))


class AssuranceQuerySet(models.QuerySet["Assurance"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(_scope_of(user))

    def not_voided(self) -> Self:
        return self.filter(voiding=None)


class Assurance(AppendOnly):
    """A person has signed that they understand a station's working rules."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="assurances")
    station = models.ForeignKey(Place, models.PROTECT, related_name="assurances")
    signed_on = models.DateField()
    # The latest in force when they signed, where any is on record.
    rules = models.ForeignKey(WorkingRules, models.PROTECT, null=True, blank=True, related_name="assurances")
    source = models.CharField(max_length=10, choices=Source)
    # Of whoever entered paper or a file. Staff hold no role, so their own act is this record itself.
    signature = models.ForeignKey(Signature, models.PROTECT, null=True, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)

    objects = AssuranceQuerySet.as_manager()

    class Meta:
        ordering = ["-signed_on", "-id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(signature__isnull=False) | ~Q(source=Source.PAPER),
                name="paper_assurance_is_signed",
            )
        ]

    def __str__(self) -> str:
        return f"assurance of {show_day(self.signed_on)}"

    @property
    def title(self) -> str:
        return f"{self.person.name}, {show_day(self.signed_on)}"


class AssuranceVoiding(Voiding):
    assurance = models.OneToOneField(Assurance, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.assurance}"

    @property
    def about_id(self) -> int:
        return self.assurance.person_id


class ShortLearningQuerySet(models.QuerySet["ShortLearning"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(_scope_of(user))

    def not_voided(self) -> Self:
        return self.filter(voiding=None)


class ShortLearning(AppendOnly):
    """The TI lets a person sign a first assurance at a station with fewer days of learning duty."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="short_learnings")
    station = models.ForeignKey(Place, models.PROTECT, related_name="+")
    reason = models.TextField()
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)

    objects = ShortLearningQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"short learning at {self.station}"

    @property
    def title(self) -> str:
        return ": ".join([str(_("Shortened learning")), self.person.name])


class ShortLearningVoiding(Voiding):
    short_learning = models.OneToOneField(ShortLearning, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.short_learning}"

    @property
    def about_id(self) -> int:
        return self.short_learning.person_id
