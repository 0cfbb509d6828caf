"""A local extension case, and the steps taken in it."""

from datetime import datetime
from typing import Self

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from competency.certificates.models import Certificate, Extension
from competency.certificates.rules.limits import MTS_ROUTE, SM_ROUTE, extension_limit
from competency.extensions.rules import DECISIONS, FINDINGS, OPEN_STATES, Action, Closure, Position, State
from core.audit.models import AppendOnly, Ledgered
from core.dates import day_of, today
from core.staff.models import Person, Signature
from core.staff.roles import Role


class RouteName(models.TextChoices):
    SM = "sm", _("SM/ASM")
    MTS = "mts", _("MTS")


ROUTES = {RouteName.SM: SM_ROUTE, RouteName.MTS: MTS_ROUTE}


class CaseQuerySet(models.QuerySet["Case"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(person__in=Person.objects.visible_to(user))

    def open(self) -> Self:
        return self.filter(state__in=OPEN_STATES)

    def ended(self) -> Self:
        return self.exclude(state__in=OPEN_STATES)

    def most_urgent_first(self) -> Self:
        return self.order_by("person__standing__last_day", "opened_at", "id")

    def for_listing(self) -> Self:
        related = (
            "person__place__parent__parent",
            "person__standing",
            "certificate__voiding",
            "certificate__revocation",
            "extension",
            "opened_by",
        )
        steps = models.Prefetch("steps", Step.objects.select_related("actor", "signature"))
        return self.select_related(*related).prefetch_related(steps, "certificate__extensions")


class Case(Ledgered):
    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="cases")
    person = models.ForeignKey(Person, models.PROTECT, related_name="cases")
    route = models.CharField(max_length=3, choices=RouteName)
    # Why no refresher course could be booked.
    circumstances = models.TextField()
    state = models.CharField(max_length=15, choices=State, default=State.EXAMINING, db_index=True)
    # Sending a case back begins a new round. Only the present round's endorsements count.
    round = models.PositiveSmallIntegerField(default=1)
    # An examination before this day is too old for the present round.
    examine_from = models.DateField()
    opened_by = models.ForeignKey(Person, models.PROTECT, related_name="+")
    opened_at = models.DateTimeField()
    # When it came to the examiners, or to the countersigner.
    waiting_since = models.DateTimeField()
    closed_at = models.DateTimeField(null=True, blank=True)
    # Only where the register closed it. Any other ending is a step, with its own reason.
    closed_because = models.CharField(max_length=20, choices=Closure, blank=True)
    extension = models.OneToOneField(Extension, models.PROTECT, null=True, blank=True, related_name="case")

    objects = CaseQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["certificate"], condition=Q(closed_at=None), name="one_open_case"
            ),
            models.CheckConstraint(
                condition=Q(state__in=OPEN_STATES, closed_at=None)
                | ~Q(state__in=OPEN_STATES) & Q(closed_at__isnull=False),
                name="ended_case_has_its_time",
            ),
            models.CheckConstraint(
                condition=Q(state=State.CLOSED, closed_because__gt="")
                | ~Q(state=State.CLOSED) & Q(closed_because=""),
                name="closed_case_has_its_cause",
            ),
            models.CheckConstraint(
                condition=Q(extension=None) | Q(state=State.GRANTED), name="only_a_granted_case_extends"
            ),
        ]

    def __str__(self) -> str:
        return f"case {self.pk} of {self.person}"

    def get_absolute_url(self) -> str:
        return reverse("extensions:case", args=[self.pk])

    @property
    def status(self) -> State:
        return State(self.state)

    @property
    def is_open(self) -> bool:
        return self.state in OPEN_STATES

    @property
    def endorsements(self) -> list["Step"]:
        return [
            step for step in self.steps.all() if step.action == Action.ENDORSE and step.round == self.round
        ]

    @property
    def sending_back(self) -> "Step | None":
        """The step that sent it back, while it is with the examiners again."""
        if self.state != State.EXAMINING:
            return None
        sent = (step for step in self.steps.all() if step.action == Action.SEND_BACK)
        return max(sent, key=lambda step: step.round, default=None)

    @property
    def position(self) -> Position:
        return Position(self.status, ROUTES[RouteName(self.route)], [step.role for step in self.endorsements])

    @property
    def kept_extension(self) -> Extension | None:
        """What is left of the grant, after any void or correction of the certificate."""
        if self.extension is None or not hasattr(self.certificate, "voiding"):
            return self.extension
        present = self.certificate.as_corrected
        if hasattr(present, "voiding"):
            return None
        return present.extensions.filter(signature=self.extension.signature_id).first()

    @property
    def last_moved_at(self) -> datetime:
        return max([self.opened_at, *(step.at for step in self.steps.all())])

    @property
    def days_waiting(self) -> int:
        return (today() - day_of(self.waiting_since)).days

    @property
    def has_lapsed(self) -> bool:
        return self.certificate.extended_last_day < today()

    @property
    def on_hold(self) -> bool:
        """Open, but nobody can sign. This is for lists: a signature is checked against the signed records."""
        holder = self.person
        return self.is_open and (
            holder.standing.suspended
            or holder.has_left
            or extension_limit(self.certificate.last_day) < today()
        )

    @property
    def stage(self) -> StrOrPromise:
        """An open case in a word or two."""
        if self.on_hold:
            return _("On hold")
        return Action.SEND_BACK.label if self.sending_back else self.status.label

    def is_free_to_sign(self, person: Person, role: str) -> bool:
        """Not the holder, and nobody in a second role, even after the case was sent back."""
        others = (step.actor_id for step in self.steps.all() if step.role != role)
        return person.pk not in (self.person_id, *others)


class Step(AppendOnly):
    case = models.ForeignKey(Case, models.PROTECT, related_name="steps")
    round = models.PositiveSmallIntegerField()
    action = models.CharField(max_length=10, choices=Action)
    role = models.CharField(max_length=12, choices=Role)
    actor = models.ForeignKey(Person, models.PROTECT, related_name="+")
    at = models.DateTimeField()
    # Empty for a withdrawal.
    signature = models.OneToOneField(Signature, models.PROTECT, null=True, blank=True, related_name="+")
    remark = models.TextField(blank=True)
    examined_on = models.DateField(null=True, blank=True)
    exam = models.ForeignKey("attempts.Attempt", models.PROTECT, null=True, blank=True, related_name="+")
    last_day = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["case", "round", "role"],
                condition=Q(signature__isnull=False),
                name="role_signs_once_in_a_round",
            ),
            models.CheckConstraint(
                condition=Q(action__in=FINDINGS, signature__isnull=False, examined_on__isnull=False)
                | Q(action__in=DECISIONS, signature__isnull=False, examined_on=None)
                | Q(action=Action.WITHDRAW, signature=None, examined_on=None),
                name="step_is_whole",
            ),
            models.CheckConstraint(
                condition=Q(action=Action.GRANT, last_day__isnull=False)
                | ~Q(action=Action.GRANT) & Q(last_day=None),
                name="grant_states_its_last_day",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.case}: {self.action}"

    @property
    def about_id(self) -> int:
        return self.case.person_id
