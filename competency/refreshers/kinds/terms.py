"""A kind's terms as plain values, and what makes them sound."""

from dataclasses import dataclass, fields, replace
from typing import Self

from django.utils.translation import gettext as _

from competency.qualifications.models import QualificationKind
from competency.refreshers.models import CourseKind
from competency.refreshers.rules import Award, PaperMode, Purpose
from core.errors import Refusal
from core.text import match_key, tidy
from quizzes.attempts.models import Quiz

MOST_PAPERS = 6
MOST_MARKS = 1000
LONGEST_NAME = 80
LONGEST_PAPER_NAME = 40


@dataclass(frozen=True)
class Paper:
    mode: str
    maximum: int
    pass_mark: int
    name: str = ""
    name_hi: str = ""
    exam: Quiz | None = None
    checklist: int | None = None


@dataclass(frozen=True)
class Terms:
    name: str
    name_hi: str
    purpose: str
    cadre: str
    attendance_needed: int
    gives: str
    qualification: QualificationKind | None = None
    papers: tuple[Paper, ...] = ()

    @classmethod
    def of(cls, kind: CourseKind) -> Self:
        papers = [
            Paper(**{f.name: getattr(each, f.name) for f in fields(Paper)}) for each in kind.papers.all()
        ]
        own = {f.name: getattr(kind, f.name) for f in fields(cls) if f.name != "papers"}
        return cls(**own, papers=tuple(papers))

    def checked(self) -> Self:
        papers = tuple(
            replace(each, name=tidy(each.name), name_hi=tidy(each.name_hi)) for each in self.papers
        )
        terms = replace(self, name=tidy(self.name), name_hi=tidy(self.name_hi), papers=papers)
        for field in ("name", "name_hi"):
            if not match_key(getattr(terms, field)):
                raise Refusal("bad_name", _("Give the name in both languages."), field=field)
        if not 0 <= terms.attendance_needed <= 100:
            raise Refusal("bad_attendance", _("Give a figure from 0 to 100."), field="attendance_needed")
        if (terms.gives == Award.QUALIFICATION) != bool(terms.qualification):
            message = _("Name a qualification if a pass gives one, and only then.")
            raise Refusal("bad_qualification", message, field="qualification")
        if terms.gives == Award.CERTIFICATE and not papers:
            raise Refusal("no_papers", _("A course that gives a certificate needs at least one paper."))
        if terms.purpose == Purpose.REFRESHER and terms.gives != Award.CERTIFICATE:
            message = _(
                "A refresher renews the certificate (SR 93(1)/1). Make this a special course instead."
            )
            raise Refusal("refresher_certifies", message, field="gives")
        _check_papers(papers)
        return terms


def _check_papers(papers: tuple[Paper, ...]) -> None:
    if len(papers) > MOST_PAPERS:
        raise Refusal("too_many_papers", _("A kind has %(most)s papers at most.") % {"most": MOST_PAPERS})
    seen: set[str] = set()
    for number, paper in enumerate(papers, 1):
        names = {"number": number, "most": MOST_MARKS}
        if not 0 < paper.pass_mark <= paper.maximum <= MOST_MARKS:
            message = _(
                "Paper %(number)s: the pass mark is from 1 to the maximum, which is %(most)s at most."
            )
            raise Refusal("bad_marks", message % names)
        if paper.exam and paper.checklist:
            message = _("Paper %(number)s takes its marks from an exam or a checklist, not both.")
            raise Refusal("two_sources", message % names)
        # Pasted marks find their column by its heading.
        if (heading := match_key(paper.name or paper.name_hi or PaperMode(paper.mode).value)) in seen:
            raise Refusal("papers_alike", _("Paper %(number)s needs a name of its own.") % names)
        seen.add(heading)
