from competency.refreshers.calendar.services import Series, make
from competency.refreshers.models import CourseKind, KindPaper
from core.audit import ledger
from tests.competency.steps import in_days

PAPERS = (("written", 100, 60), ("oral", 50, 30))


def add_kind(world, *, papers=PAPERS, **terms):
    """A paper is its mode, maximum and pass mark, or a dict of its fields."""
    usual = {"purpose": "refresher", "cadre": "sm", "attendance_needed": 80, "gives": "certificate"}
    name = f"Kind {CourseKind.objects.count() + 1}"
    fields = {"institute": world.institute, "name": name, "name_hi": f"प्रकार {name}", **usual, **terms}
    with ledger.writing():
        kind = ledger.save(CourseKind(set_by=world.principal, **fields), "course_kind.added", world.principal)
        for each in papers:
            paper = (
                each
                if isinstance(each, dict)
                else dict(zip(("mode", "maximum", "pass_mark"), each, strict=True))
            )
            ledger.save(KindPaper(kind=kind, **paper), "course_kind.paper_set", world.principal)
    return kind


def make_calendar(world, kind):
    """Three courses of five days, four weeks apart."""
    series = [Series(kind, in_days(20), days=5, seats=10, every_weeks=4)]
    return make(actor=world.principal, institute=world.institute, series=series, until=in_days(76))
