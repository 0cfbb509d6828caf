from typing import Self

from django.db import models
from django.db.models import Q
from django.utils import timezone

from competency.certificates.models import Source
from competency.requirements.models import Voiding
from core.audit.models import AppendOnly
from core.dates import show_day
from core.staff.models import Person, Place, Signature
from core.staff.roles import RECORD_READERS

USUAL_LEARNING_DAYS = 3


class WorkingRulesQuerySet(models.QuerySet["WorkingRules"]):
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


class WorkingRulesVoiding(Voiding):
    rules = models.OneToOneField(WorkingRules, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.rules}"


class AssuranceQuerySet(models.QuerySet["Assurance"]):
    def visible_to(self, user: Person) -> Self:
        """Those of one's staff, and those signed at one's stations by staff from elsewhere."""
        theirs = Q(person__in=Person.objects.visible_to(user))
        return self.filter(theirs | Q(station__within=user.place_ids(*RECORD_READERS)))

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


class AssuranceVoiding(Voiding):
    assurance = models.OneToOneField(Assurance, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.assurance}"

    @property
    def about_id(self) -> int:
        return self.assurance.person_id
