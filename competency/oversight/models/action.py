from datetime import date
from typing import Self

from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from competency.oversight.models.assessment import Assessment, AssessmentVoiding, Observation
from competency.oversight.rules import Remedy
from competency.refreshers.models import Booking
from competency.refreshers.rules import State
from competency.requirements.models import Voiding
from core.audit.models import AppendOnly, Ledgered
from core.dates import end_of, show_day, today
from core.staff.models import Person, Signature
from core.staff.models.reach import Reach, in_service
from core.staff.roles import Role
from quizzes.attempts.models import Attempt, Result
from quizzes.rulebook.models import Rule


def _failure_undone() -> Q:
    """Read from the failure's own record, so that no way of putting it right can leave an action open."""
    later = Result.objects.filter(attempt=OuterRef("attempt"), pk__gt=OuterRef("pk"))
    passed = Result.objects.filter(~Exists(later), attempt=OuterRef("exam"), passed=True)
    corrected = Booking.objects.filter(pk=OuterRef("booking")).exclude(state=State.FAILED)
    voided = AssessmentVoiding.objects.filter(assessment=OuterRef("observation__assessment"))
    return Q(Exists(passed)) | Q(Exists(corrected)) | Q(Exists(voided))


class Progress(models.TextChoices):
    TO_DO = "to_do", _("To do")
    OVERDUE = "overdue", _("Overdue")
    DONE = "done", _("Done")
    ENDED = "ended", _("No longer needed")
    VOIDED = "voided", _("Voided")


class ActionQuerySet(models.QuerySet["Action"]):
    def visible_to(self, user: Person) -> Self:
        scope = Reach.to_read(user).takes_in("person__")
        # An instructor reads nobody's record, but follows up their own actions.
        if user.holds(Role.INSTRUCTOR):
            scope |= Q(owner=user) | Q(assessor=user)
        return self.filter(scope)

    def not_voided(self) -> Self:
        return self.filter(voiding=None)

    def open(self) -> Self:
        return self.not_voided().filter(~_failure_undone(), in_service("person__"), closure=None)

    def open_on(self, day: date) -> Self:
        """At the end of that day. What has been voided or put right since counts as never opened."""
        opened = self.not_voided().filter(~_failure_undone(), opened_at__lt=end_of(day))
        return opened.exclude(closure__at__lt=end_of(day))

    def overdue(self) -> Self:
        return self.open().filter(due_on__lt=today())

    def for_listing(self) -> Self:
        related = ("person__place", "rule", "owner", "assessor", "closure__signature", "voiding__signature")
        checklist = "observation__assessment__checklist__checklist"
        return self.select_related(*related, checklist).annotate(failure_undone=_failure_undone())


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

    # Set by `for_listing`.
    failure_undone: bool

    class Meta:
        ordering = ["due_on", "id"]

    def __str__(self) -> str:
        return f"{self.get_remedy_display()}, {show_day(self.due_on)}"

    def get_absolute_url(self) -> str:
        return reverse("oversight:plan", args=[self.person_id])

    @property
    def title(self) -> str:
        if self.remedy == Remedy.PRACTICE:
            return _("Practice: %(rule)s") % {"rule": self.rule} if self.rule else str(_("Daily practice"))
        if self.remedy == Remedy.OTHER:
            return Truncator(self.note).chars(80)
        again = self.observation if self.remedy == Remedy.OBSERVATION else None
        subject = again.assessment.checklist if again else self.rule
        return f"{self.get_remedy_display()}: {subject}" if subject else self.get_remedy_display()

    @property
    def checklist_id(self) -> int | None:
        return self.observation.assessment.checklist.checklist_id if self.observation else None

    @property
    def progress(self) -> Progress:
        if hasattr(self, "voiding"):
            return Progress.VOIDED
        if hasattr(self, "closure"):
            return Progress.DONE
        if self.failure_undone or self.person.has_left:
            return Progress.ENDED
        return Progress.OVERDUE if self.due_on < today() else Progress.TO_DO

    @property
    def is_open(self) -> bool:
        return self.progress in (Progress.TO_DO, Progress.OVERDUE)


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
