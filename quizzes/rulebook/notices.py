from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind

TO_ACKNOWLEDGE = Kind(
    "slip.to_acknowledge", _("Correction slip %(number)s changes %(rules)s. Read it and acknowledge it.")
)
REDATED = Kind("slip.redated", _("Correction slip %(number)s is in force from %(day)s, not from %(was)s."))
