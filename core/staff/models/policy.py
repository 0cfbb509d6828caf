from django.db import models

from core.audit.models import Ledgered
from core.compiled import compiled, first


class Policy(Ledgered):
    """The railway's settings: one row, kept by an administrator."""

    commissioned_on = models.DateField(null=True, blank=True)
    case_window_days = models.PositiveSmallIntegerField(default=90)
    evidence_days = models.PositiveSmallIntegerField(default=90)
    # The roster warns at these limits, which are Indian Railways practice.
    rest_between_hours = models.PositiveSmallIntegerField(default=10)
    weekly_work_hours = models.PositiveSmallIntegerField(default=54)
    weekly_rest_hours = models.PositiveSmallIntegerField(default=30)
    # Medicals and assurances, also by that practice. Each period of years applies under its age.
    medical_first_age = models.PositiveSmallIntegerField(default=45, db_default=45)
    medical_first_years = models.PositiveSmallIntegerField(default=4, db_default=4)
    medical_second_age = models.PositiveSmallIntegerField(default=55, db_default=55)
    medical_second_years = models.PositiveSmallIntegerField(default=2, db_default=2)
    medical_last_years = models.PositiveSmallIntegerField(default=1, db_default=1)
    special_medical_days = models.PositiveSmallIntegerField(default=90, db_default=90)
    # By cadre, where it is not the usual one.
    medical_classes = models.JSONField(default=dict, blank=True)
    assurance_absence_days = models.PositiveSmallIntegerField(default=15, db_default=15)
    # Months between a TI's visits to someone graded D, C or otherwise, and between gradings.
    visit_months_d = models.PositiveSmallIntegerField(default=1, db_default=1)
    visit_months_c = models.PositiveSmallIntegerField(default=3, db_default=3)
    visit_months = models.PositiveSmallIntegerField(default=6, db_default=6)
    grading_months = models.PositiveSmallIntegerField(default=6, db_default=6)
    # Only the demo's builder sets this, and only in an empty database.
    is_demo = models.BooleanField(default=False)

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_policy")]

    def __str__(self) -> str:
        return "settings"

    @classmethod
    def current(cls) -> "Policy":
        return first(_stored()) or cls(id=1)


@compiled
def _stored() -> models.QuerySet[Policy]:
    return Policy.objects.all()
