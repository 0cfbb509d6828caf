from collections.abc import Iterable
from typing import Any

from django import template

from quizzes.attempts.models import PrintedPaper
from quizzes.attempts.printed_papers.slips import Slips

register = template.Library()


@register.inclusion_tag("attempts/printed/overtaken.html")
def slips_since_printing(papers: PrintedPaper | Iterable[PrintedPaper]) -> dict[str, Any]:
    slips, papers = Slips(), [papers] if isinstance(papers, PrintedPaper) else papers
    return {"notes": [(paper, note) for paper in papers for note in slips.overtaking(paper)]}
