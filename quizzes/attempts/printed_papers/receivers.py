from typing import Any

from core.notices.services import tell
from quizzes.attempts.models import PrintedPaper
from quizzes.attempts.printed_papers.notices import PAPERS_OVERTAKEN
from quizzes.rulebook.models import Clause, Slip


def warn_examiners(*, slip: Slip, **_signal: Any) -> None:
    clauses = set(Clause.objects.filter(version__rule__versions__slip=slip).values_list("pk", flat=True))
    for paper in PrintedPaper.objects.waiting().select_related("sitting__examiner").defer("paper"):
        if any(line["clause_id"] in clauses for line in paper.keys):
            sitting = paper.sitting
            event, link = f"{slip.pk}/{sitting.pk}", sitting.get_absolute_url()
            tell(PAPERS_OVERTAKEN, [sitting.examiner], event=event, link=link, number=slip.number)
