from typing import Self

from django.db import models
from django.db.models import Q
from django.utils import timezone

from competency.oversight.models.assessment import Assessment, Observation
from competency.oversight.rules import Remedy
from competency.refreshers.models import Booking
from competency.requirements.models import Voiding
from core.audit.models import AppendOnly, Ledgered
from core.dates import show_day
from core.staff.models import Person, Signature
from quizzes.attempts.models import Attempt
from quizzes.rulebook.models import Rule


class ActionQuerySet(models.QuerySet["Action"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(Q(person__in=Person.objects.visible_to(user)) | Q(owner=user) | Q(assessor=user))

    def not_voided(self) -> Self:
        return self.filter(voiding=None)

    def open(self) -> Self:
        return self.not_voided().filter(closure=None)


class Action(Ledgered):
    """One step of a development plan. A person's plan is their open actions."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="actions")
    remedy = models.CharField(max_length=12, choices=Remedy)
    rule = models.ForeignKey(Rule, models.PROTECT, null=True, blank=True, related_name="+")
    note = models.TextField(blank=True)
    # Who is to do it, and who closes it. With nobody named, the person's TI.
    owner = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    assessor = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    due_on = models.DateField()
    # The failure that opened it, if one did.
    observation = models.ForeignKey(
        Observation, models.PROTECT, null=True, blank=True, related_name="actions"
    )
    exam = models.ForeignKey(Attempt, models.PROTECT, null=True, blank=True, related_name="+")
    booking = models.ForeignKey(Booking, models.PROTECT, null=True, blank=True, related_name="+")
    opened_at = models.DateTimeField(default=timezone.now)

    objects = ActionQuerySet.as_manager()

    class Meta:
        ordering = ["due_on", "id"]

    def __str__(self) -> str:
        return f"{self.get_remedy_display()}, {show_day(self.due_on)}"


class ActionClosure(AppendOnly):
    action = models.OneToOneField(Action, models.PROTECT, related_name="closure")
    remark = models.TextField(blank=True)
    # The second observation, where that is what closed it.
    assessment = models.ForeignKey(Assessment, models.PROTECT, null=True, blank=True, related_name="+")
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"closure of {self.action}"

    @property
    def about_id(self) -> int:
        return self.action.person_id


class ActionVoiding(Voiding):
    action = models.OneToOneField(Action, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.action}"

    @property
    def about_id(self) -> int:
        return self.action.person_id
