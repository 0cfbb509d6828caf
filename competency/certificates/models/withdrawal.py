"""The records that take cover away, and the one that gives it back."""

from typing import Self

from django.db import models

from competency.certificates.models.certificate import Certificate, SignedRecord
from core.staff.models import Person, Signature


class Act(SignedRecord):
    # When it took effect. Only for an imported one is that earlier than its entry.
    at = models.DateTimeField()
    reason = models.TextField()

    class Meta(SignedRecord.Meta):
        abstract = True


class CertificateAct(Act):
    certificate: Certificate

    class Meta(Act.Meta):
        abstract = True

    @property
    def about_id(self) -> int:
        return self.certificate.person_id


class SuspensionQuerySet(models.QuerySet["Suspension"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(person__in=Person.objects.visible_to(user))

    def in_force(self) -> Self:
        return self.filter(reinstatement=None)


class Suspension(Act):
    person = models.ForeignKey(Person, models.PROTECT, related_name="suspensions")

    objects = SuspensionQuerySet.as_manager()

    class Meta(Act.Meta):
        ordering = ["-at", "-id"]


class Reinstatement(Act):
    suspension = models.OneToOneField(Suspension, models.PROTECT, related_name="reinstatement")

    @property
    def about_id(self) -> int:
        return self.suspension.person_id


class Revocation(CertificateAct):
    certificate = models.OneToOneField(Certificate, models.PROTECT, related_name="revocation")


class Voiding(CertificateAct):
    certificate = models.OneToOneField(Certificate, models.PROTECT, related_name="voiding")
    # The safety officer's, where the void brought older cover back.
    countersignature = models.ForeignKey(Signature, models.PROTECT, null=True, related_name="+")


class VoidRequestQuerySet(models.QuerySet["VoidRequest"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(certificate__in=Certificate.objects.visible_to(user))

    def waiting(self) -> Self:
        return self.filter(refusal=None, certificate__voiding=None, certificate__revocation=None)


class VoidRequest(CertificateAct):
    """A principal's void that has no effect until the safety officer signs too."""

    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="void_requests")

    objects = VoidRequestQuerySet.as_manager()


class VoidRefusal(Act):
    request = models.OneToOneField(VoidRequest, models.PROTECT, related_name="refusal")

    @property
    def about_id(self) -> int:
        return self.request.about_id
