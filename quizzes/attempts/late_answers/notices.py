from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind

LATE_WAITING = Kind(
    "exam.late_waiting", _("Answers of %(person)s arrived after the deadline. Accept or decline them.")
)
LATE_ACCEPTED = Kind(
    "exam.late_accepted", _("Your late answers were accepted, and your paper was marked again: %(reason)s")
)
LATE_DECLINED = Kind("exam.late_declined", _("Your late answers were declined: %(reason)s"))
