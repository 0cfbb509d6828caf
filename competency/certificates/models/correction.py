"""Putting right a certificate's number or dates. The mistaken entry is voided, and stays on record."""

from django.db import models

from competency.certificates.models.certificate import Certificate
from competency.certificates.models.withdrawal import CertificateAct, VoidRequest
from core.audit.models import AppendOnly


class Correction(CertificateAct):
    """What a principal says that the certificate should read. It has effect once it has a `Replacement`."""

    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="corrections")
    number = models.CharField(max_length=60)
    issued_on = models.DateField()
    last_day = models.DateField()
    # One that adds validity waits for the safety officer, in the same queue as a void.
    request = models.OneToOneField(VoidRequest, models.PROTECT, null=True, related_name="correction")


class Replacement(AppendOnly):
    correction = models.OneToOneField(Correction, models.PROTECT, related_name="replacement")
    mistaken = models.OneToOneField(Certificate, models.PROTECT, related_name="replaced")
    corrected = models.OneToOneField(Certificate, models.PROTECT, related_name="replaces")

    def __str__(self) -> str:
        return f"{self.mistaken} corrected to {self.corrected}"

    @property
    def about_id(self) -> int:
        return self.corrected.person_id
