from functools import cached_property
from typing import Any, ClassVar, Self

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils.crypto import salted_hmac

from core.audit.ledger import System
from core.audit.models import Ledgered
from core.compiled import compiled
from core.dates import today
from core.staff.designations import designation_shown
from core.staff.mobiles import show_mobile
from core.staff.models.appointment import Appointment
from core.staff.models.place import Place, lineage_ids, with_those_above
from core.staff.models.reach import Reach, in_service, operating
from core.staff.posts import CADRE_OF, Cadre, Post, post_label, posts_in
from core.staff.roles import GUARDED_ROLES, PlaceKind, Role
from core.text import latin_digits, tidy


class PersonQuerySet(models.QuerySet["Person"]):
    def in_service(self) -> Self:
        return self.filter(in_service())

    def operating(self) -> Self:
        return self.filter(operating())

    def of_cadre(self, cadre: str) -> Self:
        return self.filter(post__in=posts_in(cadre))

    def posted_in(self, place: Place) -> Self:
        return self.filter(place__within=[place.pk])

    def within(self, reach: Reach) -> Self:
        return self.all() if None in reach.places else self.filter(reach.takes_in())

    def visible_to(self, user: "Person") -> Self:
        """The people whose records the user may read. Every other scope builds on this one."""
        return self.within(Reach.to_read(user))

    def findable_by(self, user: "Person") -> Self:
        return self.within(Reach.to_find(user))

    def search(self, text: str) -> Self:
        found = self
        for word in tidy(text).split():
            in_id = Q(employee_id__contains=latin_digits(word).upper())
            found = found.filter(in_id | Q(name__mentions=word))
        return found


class _SignInManager(BaseUserManager["Person"]):
    def get_by_natural_key(self, username: str | None) -> "Person":
        name = latin_digits(tidy(username or ""))
        return self.get(Q(employee_id=name.upper()) | Q(username=name.lower(), username__gt=""))


PersonManager = _SignInManager.from_queryset(PersonQuerySet)


class Person(AbstractBaseUser, Ledgered):
    """Anyone on the staff list, and their account. People leave service; they are never deleted."""

    # Text, since leading zeros count. Letters are kept in upper case.
    employee_id = models.CharField(max_length=30, unique=True)
    username = models.CharField(max_length=30, blank=True)
    name = models.CharField(max_length=120)
    # Empty for those who do no train operational duty.
    post = models.CharField(max_length=20, choices=Post, blank=True)
    designation = models.CharField(max_length=120, blank=True)
    grade = models.CharField(max_length=2, blank=True)
    # The place of the latest posting.
    place = models.ForeignKey(Place, models.PROTECT, null=True, blank=True, related_name="people")
    # The last day of service.
    left_on = models.DateField(null=True, blank=True)
    medical_due_on = models.DateField(null=True, blank=True)
    email = models.EmailField(blank=True)
    # As +919876543210.
    mobile = models.CharField(max_length=20, blank=True, default="", db_default="")
    disabled = models.BooleanField(default=False)
    # Empty until the person chooses.
    language = models.CharField(max_length=2, blank=True)
    # Raised to end all their sign-ins for good.
    sign_in_round = models.PositiveIntegerField(default=0, db_default=0)

    objects: ClassVar[PersonManager] = PersonManager()

    USERNAME_FIELD = "employee_id"
    unledgered = ("password", "last_login", "language", "sign_in_round")

    class Meta:
        ordering = ["name", "id"]
        indexes = [
            models.Index(fields=["name", "id"], name="person_by_name"),
            models.Index(fields=["left_on"], condition=Q(left_on__isnull=False), name="leavers"),
        ]
        constraints = [
            models.UniqueConstraint(fields=["username"], condition=Q(username__gt=""), name="username_once"),
            models.CheckConstraint(condition=~Q(employee_id=""), name="person_has_employee_id"),
        ]

    def __str__(self) -> str:
        return f"{self.name} ({self.employee_id})"

    def get_absolute_url(self) -> str:
        return reverse("portal:person", args=[self.pk])

    def refresh_from_db(self, *args: Any, **options: Any) -> None:
        super().refresh_from_db(*args, **options)
        self.__dict__.pop("appointments_now", None)

    def _get_session_auth_hash(self, secret: str | None = None) -> str:
        """Django ends a sign-in when this changes."""
        proof = f"{self.sign_in_round} {self.password}"
        return salted_hmac("sign-in", proof, secret=secret, algorithm="sha256").hexdigest()

    @property
    def is_guarded(self) -> bool:
        """Past appointments count, or an administrator could end one, take the account and appoint again."""
        return self.appointments.filter(role__in=GUARDED_ROLES).exists()

    @property
    def about_id(self) -> int:
        return self.pk

    @property
    def cadre(self) -> Cadre | None:
        return CADRE_OF.get(self.post)

    def get_post_display(self) -> str:  # type: ignore[no-redef]
        return post_label(self.post)

    @property
    def title(self) -> str:
        return designation_shown(self.designation) or self.get_post_display()

    @property
    def mobile_shown(self) -> str:
        return show_mobile(self.mobile)

    @property
    def has_left(self) -> bool:
        return self.left_on is not None and self.left_on < today()

    @property
    def is_active(self) -> bool:  # type: ignore[override]
        """Django asks this at every request, so leaving service ends a sign-in at once."""
        return not (self.disabled or self.has_left)

    @cached_property
    def appointments_now(self) -> list[Appointment]:
        """For scope and menus. A write asks `authority.appointment_of`, which is never cached."""
        held = _appointments_in_force(self.pk)
        for each in held:
            each.person = self
        return held

    @property
    def place_lineage(self) -> list[int]:
        """The ids of their place and those above it."""
        if self.place_id and not Person.place.is_cached(self):
            [self.place] = with_those_above(self.place_id)
        return lineage_ids(self.place)

    def holds(self, *roles: Role) -> bool:
        return any(held.role in roles for held in self.appointments_now)

    def place_ids(self, *roles: Role) -> list[int | None]:
        return [held.place_id for held in self.appointments_now if held.role in roles]

    def holds_over(self, lineage: list[int], *roles: Role) -> bool:
        """For what a page shows, with no statement. A service checks afresh."""
        return not {None, *lineage}.isdisjoint(self.place_ids(*roles))

    def unit_ids(self, *roles: Role) -> list[int]:
        """The units in which they hold one of these roles."""
        places = [held.place for held in self.appointments_now if held.role in roles]
        return [unit.pk for place in places if place and (unit := place.enclosing(PlaceKind.UNIT))]


@compiled
def _appointments_in_force(person: int) -> models.QuerySet[Appointment]:
    return Appointment.objects.in_force().filter(person=person).select_related("place__parent__parent")


Actor = Person | System


class Posting(Ledgered):
    """A posting lasts until the person's next one begins."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="postings")
    place = models.ForeignKey(Place, models.PROTECT, related_name="+")
    first_day = models.DateField()

    class Meta:
        ordering = [F("first_day").desc(), "-id"]

    def __str__(self) -> str:
        return f"{self.person} at {self.place}"
