from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind
from core.notices.models import Notice
from quizzes.attempts.models import PrintedPaper


def _no_paper_is_waiting(notices: Sequence[Notice]) -> list[Notice]:
    papers = PrintedPaper.objects.waiting().filter(sitting__among={each.numbers[1] for each in notices})
    sittings = set(papers.values_list("sitting", flat=True))
    return [each for each in notices if each.numbers[1] not in sittings]


PAPERS_OVERTAKEN = Kind(
    "exam.papers_overtaken",
    _("Correction slip %(number)s changes a rule on papers that you printed. Check them before the exam."),
    ends_when=_no_paper_is_waiting,
)
