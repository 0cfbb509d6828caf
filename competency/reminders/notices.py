from django.utils.translation import gettext_lazy as _

from competency.reminders.rules import Advice
from core.notices.kinds import Kind
from core.staff.roles import Role

OWN_ENDING = Kind(
    "reminder.own_ending",
    _("The last day of your certificate is %(day)s. %(advice)s"),
    {"advice": Advice.choices},
)
STAFF_ENDING = Kind(
    "reminder.staff_ending",
    _("The last day of the certificate of %(person)s is %(day)s. %(advice)s"),
    {"advice": Advice.choices},
)
NOTHING_ARRANGED = Kind(
    "reminder.nothing_arranged",
    _("The certificate of %(person)s ends on %(day)s, with no course booked in time and no extension case."),
)
CASE_WAITING = Kind(
    "reminder.case_waiting",
    _("The extension case of %(person)s has waited since %(day)s for your signature as %(role)s."),
    {"role": Role.choices},
)
