from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind

TO_ACKNOWLEDGE = Kind(
    "slip.to_acknowledge", _("Correction slip %(number)s changes %(rules)s. Read it and acknowledge it.")
)
