from typing import TYPE_CHECKING, Any, Self

from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils import timezone

from competency.requirements.modes import kinds_in_stop, unvouched
from competency.requirements.registry import LONGEST_REASON, reason_choices, requirements
from competency.requirements.rules import Work
from competency.roster.rules import Kind, State, hours_of
from core.audit.models import Ledgered
from core.dates import DAY, day_of, show_day, today
from core.staff.models import Person, Place
from core.staff.posts import Cadre, Post, post_label
from core.staff.roles import Role

if TYPE_CHECKING:
    from competency.roster.cautions.queries import Caution
    from competency.roster.gate import Verdict

ROSTER_READERS = (Role.KEEPER, Role.TI, Role.SNT, Role.SAFETY, Role.AREA, Role.AUDITOR, Role.ADMIN)


def scope_of(user: Person) -> Q:
    """One's own duties, those at one's stations, and those of one's staff who are lent elsewhere."""
    places = user.place_ids(*ROSTER_READERS)
    return Q(person=user) | Q(station__within=places) | Q(person__place__within=places)


class DutyQuerySet(models.QuerySet["Duty"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(scope_of(user))

    def not_ended(self) -> Self:
        """A duty lasts a day at most. Saying so lets a station's index pass over its past."""
        return self.filter(ends_at__gt=timezone.now(), day__gte=today() - DAY)

    def on_roster(self) -> Self:
        return self.exclude(state=State.CANCELLED)

    def needing_cover(self) -> Self:
        """The duties that a change of cover can still block or restore."""
        return self.not_ended().filter(kind=Kind.OPERATING, state__in=[State.ACTIVE, State.BLOCKED])

    def in_doubt(self) -> Self:
        """The blocked ones, and those that no digest vouches for. Only the gate can settle them."""
        return self.needing_cover().filter(
            Q(state=State.BLOCKED) | unvouched(requirements(), kinds_in_stop())
        )

    def active_in_doubt(self) -> Self:
        return (
            self.needing_cover()
            .filter(unvouched(requirements(), kinds_in_stop()), state=State.ACTIVE)
            .order_by()
        )

    def blocked_or(self, refused: list[int]) -> Self:
        """The coming duties that are marked as blocked, and these that the gate has just refused."""
        return self.not_ended().filter(Q(state=State.BLOCKED) | Q(pk__among=refused))


class Duty(Ledgered):
    """One person's place on the roster. It is never deleted, and only its state ever changes."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="duties", db_index=False)
    station = models.ForeignKey(Place, models.PROTECT, related_name="duties", db_index=False)
    # The day on which it starts. The second part of a split night keeps the day of the first.
    day = models.DateField()
    # The shift's code, or empty for custom times. The shift may have changed since: see `rules.label_of`.
    code = models.CharField(max_length=4, blank=True)
    kind = models.CharField(max_length=10, choices=Kind)
    post = models.CharField(max_length=20, choices=Post, blank=True)
    cadre = models.CharField(max_length=20, choices=Cadre, blank=True)
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField()
    state = models.CharField(max_length=10, choices=State, default=State.ACTIVE)
    block_reason = models.CharField(max_length=LONGEST_REASON, choices=reason_choices, blank=True)
    blocked_at = models.DateTimeField(null=True, blank=True)
    # The blocked duty whose post this one took.
    relieves = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="reliefs")
    # Given to fill an empty post, so it does not recur.
    as_relief = models.BooleanField(default=False, db_default=False)

    objects = DutyQuerySet.as_manager()

    # Set by `queries.with_status`, which asks the gate. Pages and the API show this, never `state`.
    status: State
    verdict: "Verdict"
    # Set for the API.
    cautions: "list[Caution]"
    label: str

    class Meta:
        ordering = ["starts_at", "id"]
        verbose_name_plural = "duties"
        indexes = [
            models.Index(fields=["person", "ends_at"], name="duty_by_person"),
            # Without `ends_at`, PostgreSQL crosses it with a scan of one of the others for that column.
            models.Index(fields=["station", "day", "ends_at"], name="duty_by_station"),
            models.Index(fields=["state", "ends_at"], name="duty_by_state"),
            models.Index(
                fields=["person", "blocked_at"],
                condition=Q(blocked_at__isnull=False),
                name="duty_ever_stopped",
            ),
            models.Index(
                fields=["person", "station"], condition=Q(kind=Kind.LEARNING), name="duty_of_learning"
            ),
        ]
        constraints = [
            models.CheckConstraint(condition=Q(ends_at__gt=F("starts_at")), name="duty_ends_after_start"),
            models.CheckConstraint(
                condition=Q(kind=Kind.OPERATING, post__gt="", cadre__gt="")
                | Q(~Q(kind=Kind.OPERATING), post="", cadre=""),
                name="only_operating_fills_post",
            ),
            models.CheckConstraint(
                condition=Q(state=State.ACTIVE, block_reason="", blocked_at=None)
                | Q(state__in=[State.BLOCKED, State.RELIEVED], block_reason__gt="", blocked_at__isnull=False)
                | Q(state=State.CANCELLED),
                name="block_has_reason",
            ),
        ]

    def __str__(self) -> str:
        return f"{show_day(day_of(self.starts_at))} {self.hours or self.get_kind_display()}"

    def get_absolute_url(self) -> str:
        return reverse("roster:duty", args=[self.pk])

    def delete(self, *args: Any, **options: Any) -> Any:
        raise TypeError("A duty is cancelled, never deleted")

    def get_post_display(self) -> str:  # type: ignore[no-redef]
        return post_label(self.post)

    @property
    def work(self) -> Work:
        return Work(self.cadre, self.starts_at, self.ends_at, self.station_id)

    @property
    def hours(self) -> str:
        return hours_of(self)

    @property
    def after_midnight(self) -> bool:
        return day_of(self.starts_at) > self.day

    @property
    def has_ended(self) -> bool:
        return self.ends_at <= timezone.now()

    @property
    def under_way(self) -> bool:
        return self.starts_at <= timezone.now() < self.ends_at
