"""Which relief duties were ordered together, and the reliever's word that they will be worked."""

from django.db import models

from competency.roster.models.duty import Duty
from core.audit.models import AppendOnly
from core.dates import show_moment
from core.staff.models import Person


class OrderedDuty(models.Model):
    """It only groups duties. Who gave them, and when, is in the ledger."""

    duty = models.OneToOneField(Duty, models.PROTECT, primary_key=True, related_name="ordered")
    # Shared by all that one act gave to one person: the id of the first of them.
    number = models.BigIntegerField(db_index=True)

    class Meta:
        verbose_name_plural = "ordered duties"

    def __str__(self) -> str:
        return f"duty {self.duty_id} of relief order {self.number}"


class Confirmation(AppendOnly):
    duty = models.OneToOneField(Duty, models.PROTECT, related_name="confirmation")
    person = models.ForeignKey(Person, models.PROTECT, related_name="+")
    at = models.DateTimeField()
    entered_by = models.ForeignKey(Person, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"{self.person} confirmed at {show_moment(self.at)}"

    @property
    def by_phone(self) -> bool:
        return self.entered_by_id != self.person_id
