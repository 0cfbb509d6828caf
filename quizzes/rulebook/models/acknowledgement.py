"""That someone has read a slip or a circular."""

from datetime import date
from typing import Self, cast

from django.db import models
from django.db.models import Q

from core.audit.models import AppendOnly
from core.dates import day_of, end_of
from core.staff.models import Person, Signature
from quizzes.rulebook.models.book import Slip
from quizzes.rulebook.models.circular import Circular, Voiding


class AcknowledgementQuerySet(models.QuerySet["Acknowledgement"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(person__in=Person.objects.visible_to(user))

    def not_voided(self) -> Self:
        # Not `voiding=None`, from which PostgreSQL expects one row, and so plans to read them all.
        return self.filter(voiding__acknowledgement=None)

    def given_by(self, day: date) -> Self:
        """One from paper counts from the day on which the paper was signed."""
        return self.not_voided().filter(Q(at__lt=end_of(day)) | Q(signed_on__lte=day))


class Acknowledgement(AppendOnly):
    slip = models.ForeignKey(Slip, models.PROTECT, null=True, blank=True, related_name="acknowledgements")
    circular = models.ForeignKey(
        Circular, models.PROTECT, null=True, blank=True, related_name="acknowledgements"
    )
    person = models.ForeignKey(Person, models.PROTECT, related_name="acknowledgements")
    # When it was entered.
    at = models.DateTimeField()
    # For one from paper: the day on the paper, and the signature of whoever saw it.
    signed_on = models.DateField(null=True, blank=True)
    signature = models.ForeignKey(Signature, models.PROTECT, null=True, blank=True, related_name="+")
    # How many tries the questions took. 0 if none was answered.
    tries = models.PositiveIntegerField(default=0, db_default=0)
    # How many of the person's were voided before this one.
    turn = models.PositiveIntegerField(default=0, db_default=0)

    objects = AcknowledgementQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["slip", "person", "turn"], name="slip_acknowledged_once"),
            models.UniqueConstraint(fields=["circular", "person", "turn"], name="circular_acknowledged_once"),
            models.CheckConstraint(
                condition=Q(slip=None, circular__isnull=False) | Q(slip__isnull=False, circular=None),
                name="of_a_slip_or_a_circular",
            ),
            models.CheckConstraint(
                condition=Q(signed_on=None, signature=None)
                | Q(signed_on__isnull=False, signature__isnull=False),
                name="paper_is_vouched_for",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.document}: {self.person}"

    @property
    def document(self) -> Slip | Circular:
        return self.slip or cast(Circular, self.circular)

    @property
    def from_paper(self) -> bool:
        return self.signed_on is not None

    @property
    def day(self) -> date:
        return self.signed_on or day_of(self.at)

    @property
    def is_voided(self) -> bool:
        return hasattr(self, "voiding")


class AcknowledgementVoiding(Voiding):
    acknowledgement = models.OneToOneField(Acknowledgement, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.acknowledgement}"

    @property
    def about_id(self) -> int:
        return self.acknowledgement.person_id
