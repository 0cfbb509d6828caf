"""The words of the TI's registers."""

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy


class SafetyCategory(TextChoices):
    """Pages call it the grade. In the code a grade is E0 to E3."""

    A = "A", "A"
    B = "B", "B"
    C = "C", "C"
    D = "D", "D"


class Finding(TextChoices):
    MET = "met", _("Met")
    NOT_MET = "not_met", pgettext_lazy("finding", "Not met")
    NOT_SEEN = "not_seen", _("Not seen")


class Remedy(TextChoices):
    PRACTICE = "practice", _("Practice on the rule")
    OBSERVATION = "observation", _("A second observation")
    COUNSELLING = "counselling", _("Counselling")
    OTHER = "other", _("Something else")
