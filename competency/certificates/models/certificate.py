"""Certificates, and the extensions endorsed on them."""

import secrets
from datetime import date
from typing import Self

from django.db import models
from django.db.models import Exists, F, OuterRef, Q
from django.db.models.functions import Upper
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.audit.models import AppendOnly
from core.dates import day_of, show_day, today
from core.staff.models import Person, Signature
from core.staff.posts import Cadre


class Source(models.TextChoices):
    SIGNED = "signed", _("Signed here")
    PAPER = "paper", _("From paper")
    IMPORT = "import", _("From an imported register")


class CertificateState(models.TextChoices):
    """The state of one certificate. Whether its holder may work is a question for `cover`."""

    VALID = "valid", _("Valid")
    ON_EXTENSION = "on_extension", _("On extension")
    EXPIRED = "expired", _("Expired")
    SUPERSEDED = "superseded", _("Superseded")
    REVOKED = "revoked", _("Revoked")
    VOIDED = "voided", _("Voided")


class SignedRecord(AppendOnly):
    source = models.CharField(max_length=10, choices=Source, default=Source.SIGNED)
    # For paper and imports, that of whoever entered it. Empty only for a load from the command line.
    signature = models.ForeignKey(Signature, models.PROTECT, null=True, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True
        constraints = [
            models.CheckConstraint(
                condition=Q(signature__isnull=False) | Q(source=Source.IMPORT), name="%(class)s_is_signed"
            )
        ]


class CertificateQuerySet(models.QuerySet["Certificate"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(person__in=Person.objects.visible_to(user))

    def not_voided(self) -> Self:
        return self.filter(voiding=None)

    def with_state(self) -> Self:
        """Fetches all that `Certificate.state` needs."""
        newer = Certificate.objects.not_voided().filter(
            person=OuterRef("person"), cadre=OuterRef("cadre"), starts_at__gt=OuterRef("starts_at")
        )
        found = self.select_related("person", "signature", "revocation", "voiding").prefetch_related(
            "extensions"
        )
        return found.annotate(is_superseded=Exists(newer))


def new_token() -> str:
    return secrets.token_urlsafe(16)


class Certificate(SignedRecord):
    person = models.ForeignKey(Person, models.PROTECT, related_name="certificates")
    # The holder as they were then, so that a reprint gives the same facts.
    holder_name = models.CharField(max_length=120)
    holder_employee_id = models.CharField(max_length=30)
    cadre = models.CharField(max_length=20, choices=Cadre)
    number = models.CharField(max_length=60)
    # As written, also where the institute has no account here.
    institute = models.CharField(max_length=120, blank=True)
    # The institute and the number with case and spacing taken out: see `numbering`.
    number_key = models.TextField()
    # A voided entry frees its number, so the same number can be entered a second time.
    entry = models.PositiveSmallIntegerField(default=1)
    issued_on = models.DateField()
    # The moment of signing, or for paper the start of the day of issue.
    starts_at = models.DateTimeField()
    # Its own last day, without extensions.
    last_day = models.DateField()
    examined_on = models.DateField(null=True, blank=True)
    marks = models.PositiveSmallIntegerField(null=True, blank=True, help_text="Per cent.")
    exam = models.ForeignKey("attempts.Attempt", models.PROTECT, null=True, blank=True, related_name="+")
    scan = models.CharField(max_length=80, blank=True)
    entered_late = models.BooleanField(default=False)
    # Names the certificate to someone who is not signed in, so it cannot be guessed.
    token = models.CharField(max_length=22, unique=True, default=new_token)

    objects = CertificateQuerySet.as_manager()

    is_superseded: bool

    class Meta:
        ordering = ["-starts_at", "-id"]
        indexes = [models.Index(Upper("number"), name="certificate_by_number")]
        constraints = [
            *SignedRecord.Meta.constraints,
            models.UniqueConstraint(fields=["number_key", "entry"], name="number_once_in_an_institute"),
            models.CheckConstraint(
                condition=Q(last_day__gte=F("issued_on")), name="certificate_ends_after_issue"
            ),
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("certificates:certificate", args=[self.pk])

    @property
    def extended_last_day(self) -> date:
        return max([self.last_day, *(extension.last_day for extension in self.extensions.all())])

    @property
    def lineage(self) -> list["Certificate"]:
        """This entry, then each that it corrected in turn."""
        return [self, *self.replaces.mistaken.lineage] if hasattr(self, "replaces") else [self]

    @property
    def as_corrected(self) -> "Certificate":
        """The entry that has taken this one's place, or else itself."""
        if hasattr(self, "voiding") and hasattr(self, "replaced"):
            return self.replaced.corrected.as_corrected
        return self

    @property
    def state(self) -> CertificateState:
        """Needs `with_state`."""
        if hasattr(self, "voiding"):
            return CertificateState.VOIDED
        if hasattr(self, "revocation"):
            return CertificateState.REVOKED
        if self.is_superseded:
            return CertificateState.SUPERSEDED
        if self.extended_last_day < today():
            return CertificateState.EXPIRED
        return (
            CertificateState.ON_EXTENSION
            if self.extended_last_day > self.last_day
            else CertificateState.VALID
        )


class Extension(SignedRecord):
    """A granted extension. When signed here, its signature is the countersignature."""

    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="extensions")
    signed_at = models.DateTimeField()
    last_day = models.DateField()
    # The holder's grade at the time, which decided the route.
    grade = models.CharField(max_length=2, blank=True)
    entered_late = models.BooleanField(default=False)

    class Meta:
        ordering = ["signed_at", "id"]
        constraints = [
            *SignedRecord.Meta.constraints,
            models.UniqueConstraint(fields=["certificate", "last_day"], name="extension_once"),
        ]

    def __str__(self) -> str:
        return f"{self.certificate} to {self.last_day}"

    @property
    def about_id(self) -> int:
        return self.certificate.person_id

    @property
    def days(self) -> dict[str, str]:
        return {"day": show_day(self.last_day), "signed": show_day(day_of(self.signed_at))}

    @property
    def as_granted(self) -> "Extension":
        """If a correction carried it over, its first record, which has the endorsements and the case."""
        if not hasattr(self.certificate, "replaces"):
            return self
        earlier = self.certificate.replaces.mistaken.extensions.filter(
            signed_at=self.signed_at, signature=self.signature_id, last_day__gte=self.last_day
        )
        found = earlier.order_by("last_day").first()
        return found.as_granted if found else self


class Endorsement(AppendOnly):
    """An examiner's remark, as it stands on the certificate once the extension is granted."""

    extension = models.ForeignKey(Extension, models.PROTECT, related_name="endorsements")
    signature = models.OneToOneField(Signature, models.PROTECT, related_name="+")
    examined_on = models.DateField()
    remark = models.TextField()
    exam = models.ForeignKey("attempts.Attempt", models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.extension}: {self.signature}"
