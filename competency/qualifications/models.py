from typing import Self

from django.db import models
from django.db.models import F, Q
from django.utils import timezone

from competency.certificates.models.certificate import SignedRecord
from competency.requirements.models import Voiding, units_of
from core.audit.models import AppendOnly, Ledgered
from core.staff.models import Person, Place, Signature
from core.staff.posts import Cadre
from core.text import in_language


class KindQuerySet(models.QuerySet["QualificationKind"]):
    def visible_to(self, user: Person) -> Self:
        return self.all()


class QualificationKind(Ledgered):
    """Shared by all units, so that a qualification goes with its holder on transfer."""

    name = models.CharField(max_length=60)
    name_hi = models.CharField(max_length=60)
    # For those recorded from now on.
    months = models.PositiveSmallIntegerField()

    objects = KindQuerySet.as_manager()

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return in_language(self.name, self.name_hi)


class NeedQuerySet(models.QuerySet["Need"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(place__within=list(units_of(user).values_list("pk", flat=True)))

    def standing(self) -> Self:
        return self.filter(ending=None)


class Need(AppendOnly):
    """From its signing, this cadre needs this kind at this station, or at every station of this unit."""

    kind = models.ForeignKey(QualificationKind, models.PROTECT, related_name="needs")
    cadre = models.CharField(max_length=20, choices=Cadre)
    place = models.ForeignKey(Place, models.PROTECT, related_name="+")
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)

    objects = NeedQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.kind}: {self.get_cadre_display()}, {self.place}"


class NeedEnding(AppendOnly):
    need = models.OneToOneField(Need, models.PROTECT, related_name="ending")
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"end of {self.need}"


class QualificationQuerySet(models.QuerySet["Qualification"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(person__in=Person.objects.visible_to(user))

    def not_voided(self) -> Self:
        return self.filter(voiding=None)


class Qualification(SignedRecord):
    person = models.ForeignKey(Person, models.PROTECT, related_name="qualifications")
    kind = models.ForeignKey(QualificationKind, models.PROTECT, related_name="held")
    obtained_on = models.DateField()
    last_day = models.DateField()

    objects = QualificationQuerySet.as_manager()

    class Meta:
        ordering = ["-obtained_on", "-id"]
        constraints = [
            *SignedRecord.Meta.constraints,
            models.CheckConstraint(
                condition=Q(last_day__gte=F("obtained_on")), name="qualification_runs_forwards"
            ),
        ]

    def __str__(self) -> str:
        return str(self.kind)


class QualificationVoiding(Voiding):
    qualification = models.OneToOneField(Qualification, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.qualification}"

    @property
    def about_id(self) -> int:
        return self.qualification.person_id
