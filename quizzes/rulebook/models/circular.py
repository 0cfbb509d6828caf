"""Safety circulars and drives."""

from collections.abc import Collection
from datetime import date
from typing import Self

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from core.audit.models import AppendOnly
from core.dates import end_of, today
from core.staff.models import Person, Place, Signature
from core.staff.posts import CADRE_OF, Cadre, posts_in
from core.staff.roles import Role
from core.text import in_language
from quizzes.rulebook.models.book import EDITORS
from quizzes.rulebook.models.circulated import Circulated

ISSUERS = (Role.SAFETY, Role.AREA, Role.TI, *EDITORS)
LONGEST_TEXT = 20_000
MOST_PLACES = 500


def lineages() -> dict[int | None, list[int]]:
    """Each place's id, with those of all above it, the corridor too. Having no place, one is under none."""
    parents = dict(Place.objects.order_by().values_list("pk", "parent"))

    def upwards(pk: int | None) -> list[int]:
        return [pk, *upwards(parents[pk])] if pk else []

    return {pk: upwards(pk) for pk in (None, *parents)}


class CircularKind(models.TextChoices):
    CIRCULAR = "circular", _("Safety circular")
    DRIVE = "drive", _("Safety drive")


class CircularQuerySet(models.QuerySet["Circular"]):
    def not_voided(self) -> Self:
        return self.filter(voiding=None)

    def owed_on(self, day: date) -> Self:
        running = Q(last_day=None) | Q(last_day__gte=day)
        return self.not_voided().filter(running, circulated_at__lt=end_of(day))

    def visible_to(self, user: Person) -> Self:
        """Those that are for the user, or for a place in their charge, or that they have signed."""
        held = user.place_ids(*Role)
        if None in held or user.holds(*EDITORS):
            return self.all()
        above = lineages()
        in_charge = {pk for line in above.values() if not set(line).isdisjoint(held) for pk in line}
        near = [
            each.pk
            for each in Circular.objects.only("cadres", "places")
            if each.is_for(user.post, above[user.place_id]) or (held and each.goes_to(in_charge))
        ]
        read = user.acknowledgements.exclude(circular=None).values("circular")
        return self.filter(Q(pk__among=near) | Q(pk__in=read) | Q(signature__person=user))

    def search(self, text: str) -> Self:
        found = self
        for word in text.split():
            fields = ("number", "title", "title_hi", "text", "text_hi")
            found = found.filter(Q(*((f"{name}__mentions", word) for name in fields), _connector=Q.OR))
        return found


class Circular(Circulated, AppendOnly):
    sort = "circular"

    kind = models.CharField(max_length=10, choices=CircularKind)
    number = models.CharField(max_length=40)
    title = models.CharField(max_length=200)
    title_hi = models.CharField(max_length=200, blank=True)
    issued_on = models.DateField()
    # After it, nobody is asked to acknowledge it.
    last_day = models.DateField(null=True, blank=True)
    text = models.TextField(blank=True)
    text_hi = models.TextField(blank=True)
    pdf = models.CharField(max_length=80, blank=True)
    cadres = models.JSONField()
    # Ids. None at all is the whole railway.
    places = models.JSONField(default=list, blank=True)
    # Each has `text`, `text_hi`, `options` and `options_hi`.
    questions = models.JSONField(default=list, blank=True)
    # `right` and a `salt`. Auditors read the ledger, so it gets only the digest.
    answer_key = models.JSONField(default=dict, blank=True)
    key_digest = models.CharField(max_length=64)
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")
    circulated_at = models.DateTimeField()

    objects = CircularQuerySet.as_manager()

    unledgered = ("answer_key",)

    class Meta:
        ordering = ["-issued_on", "-id"]

    def __str__(self) -> str:
        return f"{CircularKind(self.kind).label} {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("rulebook:circular", args=[self.pk])

    @property
    def subject(self) -> str:
        return in_language(self.title, self.title_hi)

    @property
    def is_voided(self) -> bool:
        return hasattr(self, "voiding")

    @property
    def is_over(self) -> bool:
        return self.last_day is not None and self.last_day < today()

    @property
    def cadre_names(self) -> str:
        return ", ".join(str(Cadre(cadre).label) for cadre in self.cadres)

    def named_places(self) -> list[Place]:
        return list(Place.objects.filter(pk__in=self.places))

    def addressees(self, path: str = "") -> Q:
        posts = Q(**{f"{path}post__in": [post for cadre in self.cadres for post in posts_in(cadre)]})
        return posts & Q(**{f"{path}place__within": self.places}) if self.places else posts

    def is_for(self, post: str, lineage: Collection[int | None]) -> bool:
        return CADRE_OF.get(post) in self.cadres and self.goes_to(lineage)

    def goes_to(self, places: Collection[int | None]) -> bool:
        return not self.places or any(pk in places for pk in self.places)


class Voiding(AppendOnly):
    """The record was entered by mistake. It counts as never made, and stays on record."""

    reason = models.TextField()
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")
    at = models.DateTimeField()

    class Meta:
        abstract = True


class CircularVoiding(Voiding):
    circular = models.OneToOneField(Circular, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.circular}"


class WrongTry(models.Model):
    """Someone answered a circular's questions wrongly. Like practice, it stays out of the ledger."""

    circular = models.ForeignKey(Circular, models.PROTECT, related_name="wrong_tries")
    person = models.ForeignKey(Person, models.PROTECT, related_name="+")
    at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.circular}: {self.person}"
