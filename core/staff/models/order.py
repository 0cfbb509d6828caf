from datetime import date
from typing import Self

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from core.audit.models import Ledgered
from core.dates import DAY, show_day
from core.staff.models.person import Person
from core.staff.models.place import Place
from core.staff.models.reach import Reach
from core.staff.posts import CADRE_OF, Cadre, Post, post_label
from core.staff.roles import RECORD_READERS


class MoveKind(models.TextChoices):
    TRANSFER = "transfer", _("Transfer")
    PROMOTION = "promotion", _("Promotion")
    RETIREMENT = "retirement", _("Retirement")


class MoveState(models.TextChoices):
    COMING = "coming", _("Coming")
    IN_EFFECT = "in_effect", _("In effect")
    CANCELLED = "cancelled", _("Cancelled")


class OrderQuerySet(models.QuerySet["Order"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(pk__in=Move.objects.visible_to(user).values("order"))


class Order(Ledgered):
    """The office's paper. What it does to each person is a `Move`."""

    # Empty until the office has given one.
    reference = models.CharField(max_length=80, blank=True)
    issued_on = models.DateField()

    objects = OrderQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        words = _("Order %(reference)s of %(day)s") if self.reference else _("Order of %(day)s")
        return words % {"reference": self.reference, "day": show_day(self.issued_on)}

    def get_absolute_url(self) -> str:
        return reverse("staff:order", args=[self.pk])


class MoveQuerySet(models.QuerySet["Move"]):
    def coming(self) -> Self:
        return self.filter(state=MoveState.COMING)

    def visible_to(self, user: Person) -> Self:
        """Whoever reads the person's record, and the officers of the place left and the place joined."""
        places = user.place_ids(*RECORD_READERS)
        concerned = Q(place__within=places) | Q(from_place__within=places)
        return self.filter(Reach.to_read(user).takes_in("person__") | concerned)


class Move(Ledgered):
    order = models.ForeignKey(Order, models.PROTECT, related_name="moves")
    person = models.ForeignKey(Person, models.PROTECT, related_name="moves")
    kind = models.CharField(max_length=12, choices=MoveKind)
    # The first day at the new place, in the new post, or out of service.
    day = models.DateField()
    # Each of these four is empty where it stays as it is, but for the post: that is None, since an empty
    # post is one with no train duty.
    place = models.ForeignKey(Place, models.PROTECT, null=True, blank=True, related_name="+")
    post = models.CharField(max_length=20, choices=Post, null=True, blank=True)  # noqa: DJ001
    grade = models.CharField(max_length=2, blank=True)
    designation = models.CharField(max_length=120, blank=True)
    keep_appointments = models.BooleanField(default=False)
    state = models.CharField(max_length=10, choices=MoveState, default=MoveState.COMING)
    # Where and what they are on its eve.
    from_place = models.ForeignKey(Place, models.PROTECT, null=True, blank=True, related_name="+")
    from_post = models.CharField(max_length=20, choices=Post, blank=True)
    # The last day of service that a retirement replaced, and that cancelling it restores.
    left_on_before = models.DateField(null=True, blank=True)

    objects = MoveQuerySet.as_manager()

    class Meta:
        ordering = ["day", "id"]
        indexes = [models.Index(fields=["day"], condition=Q(state=MoveState.COMING), name="coming_moves")]

    def __str__(self) -> str:
        if self.retires:
            return _("Retirement after %(day)s") % {"day": show_day(self.last_day)}
        post = None if self.post is None else post_label(self.post) or _("Not operating staff")
        to = ", ".join(str(each) for each in (self.designation or post, self.grade, self.place) if each)
        words = (
            _("Promotion to %(to)s from %(day)s") if self.promotes else _("Transfer to %(to)s from %(day)s")
        )
        return words % {"to": to, "day": show_day(self.day)}

    def get_absolute_url(self) -> str:
        return reverse("staff:order", args=[self.order_id])

    @property
    def retires(self) -> bool:
        return self.kind == MoveKind.RETIREMENT

    @property
    def promotes(self) -> bool:
        return self.kind == MoveKind.PROMOTION

    @property
    def is_coming(self) -> bool:
        return self.state == MoveState.COMING

    @property
    def last_day(self) -> date:
        """The last day as they were."""
        return self.day - DAY

    @property
    def cadre_left(self) -> Cadre | None:
        old = CADRE_OF.get(self.from_post)
        return old if self.post is not None and CADRE_OF.get(self.post) != old else None
