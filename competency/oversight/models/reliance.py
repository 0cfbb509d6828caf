from django.db import models

from competency.oversight.models.assessment import Assessment
from core.audit.models import AppendOnly
from core.staff.models import Signature


class Reliance(AppendOnly):
    """An assessment that a signer attached as the oral and practical examination.

    It names the signature, which a corrected certificate and a granted extension both keep.
    """

    assessment = models.ForeignKey(Assessment, models.PROTECT, related_name="reliances")
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["signature", "assessment"], name="relied_on_once")]

    def __str__(self) -> str:
        return f"reliance on {self.assessment}"

    @property
    def about_id(self) -> int:
        return self.assessment.person_id
