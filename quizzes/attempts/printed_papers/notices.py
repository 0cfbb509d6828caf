from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind

PAPERS_OVERTAKEN = Kind(
    "exam.papers_overtaken",
    _("Correction slip %(number)s changes a rule on papers that you printed. Check them before the exam."),
)
