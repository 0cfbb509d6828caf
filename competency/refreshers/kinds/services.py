"""A principal sets the terms of each kind of course."""

from django.utils.translation import gettext as _

from competency.refreshers.kinds import permissions, sources
from competency.refreshers.kinds.starting import STARTING_TERMS
from competency.refreshers.kinds.terms import Paper, Terms
from competency.refreshers.models import Course, CourseKind, KindPaper
from competency.refreshers.models.course import CourseQuerySet
from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Actor, Person, Place
from core.text import match_key

# Staff were nominated on the strength of these.
_FIXED_BY_COURSES = ("purpose", "cadre", "gives", "qualification")


@ledger.writing()
def add_kind(*, actor: Person, institute: Place, terms: Terms) -> CourseKind:
    permissions.check_set_terms(actor, institute)
    terms = terms.checked()
    _check_name(institute, terms)
    _check_sources(actor, terms)
    return _save(institute, terms, actor, set_by=actor)


@ledger.writing()
def change_kind(*, actor: Person, kind: CourseKind, terms: Terms) -> CourseKind:
    """Courses that have not begun take the new terms. The rest keep theirs."""
    kind = CourseKind.objects.get(pk=kind.pk)
    permissions.check_change(actor, kind)
    before, terms = Terms.of(kind), terms.checked()
    if terms == before:
        return kind
    _check_name(kind.institute, terms, but=kind)
    _check_sources(actor, terms, kept=before.papers)
    coming = list(taking_new_terms(kind))
    for name in _FIXED_BY_COURSES if coming else ():
        if getattr(terms, name) != getattr(before, name):
            message = _("Courses of this kind are listed, so this cannot change. Add a new kind instead.")
            raise Refusal("kind_has_courses", message, field=name)
    new = _save(kind.institute, terms, actor, set_by=actor, replaces=kind, retired=kind.retired)
    kind.retired = True
    ledger.save(kind, "course_kind.replaced", actor)
    for course in coming:
        course.kind = new
        ledger.save(course, "course.changed", actor)
    return new


def taking_new_terms(kind: CourseKind) -> CourseQuerySet:
    return Course.objects.terms_open().filter(kind=kind)


@ledger.writing()
def set_retired(*, actor: Person, kind: CourseKind, retired: bool) -> CourseKind:
    """No new course can be of a retired kind. Those that are listed go ahead."""
    kind = CourseKind.objects.get(pk=kind.pk)
    permissions.check_change(actor, kind)
    if kind.retired == retired:
        return kind
    if not retired:
        _check_name(kind.institute, Terms.of(kind))
    kind.retired = retired
    return ledger.save(kind, "course_kind.retired" if retired else "course_kind.brought_back", actor)


@ledger.writing()
def add_starting_kinds(*, actor: Person, institute: Place) -> list[CourseKind]:
    permissions.check_set_terms(actor, institute)
    return furnish(institute, actor)


def furnish(institute: Place, actor: Actor) -> list[CourseKind]:
    """Under the ledger's lock. A name that the institute has ever used is left alone."""
    used = {match_key(name) for name in institute.course_kinds.values_list("name", flat=True)}
    return [_save(institute, each, actor) for each in STARTING_TERMS if match_key(each.name) not in used]


def _save(institute: Place, terms: Terms, actor: Actor, **more: object) -> CourseKind:
    own = {name: value for name, value in vars(terms).items() if name != "papers"}
    kind = ledger.save(CourseKind(institute=institute, **own, **more), "course_kind.added", actor)
    papers = [KindPaper(kind=kind, **vars(each)) for each in terms.papers]
    ledger.create_all(papers, "course_kind.paper_set", actor)
    return kind


def _check_name(institute: Place, terms: Terms, but: CourseKind | None = None) -> None:
    for other in CourseKind.objects.in_use().filter(institute=institute):
        for field in ("name", "name_hi"):
            if other != but and match_key(getattr(other, field)) == match_key(getattr(terms, field)):
                raise Refusal("name_taken", _("Another kind of course has this name."), field=field)


def _check_sources(actor: Person, terms: Terms, kept: tuple[Paper, ...] = ()) -> None:
    """One that the kind already had may stay, though it has since closed."""
    exams = {None, *(each.exam for each in kept), *sources.exams(actor).filter(cadre__in=["", terms.cadre])}
    suited = [pk for pk, (_title, cadre) in sources.checklists().items() if cadre in ("", terms.cadre)]
    checklists = {None, *(each.checklist for each in kept), *suited}
    for number, paper in enumerate(terms.papers, 1):
        if paper.exam not in exams or paper.checklist not in checklists:
            message = _("Paper %(number)s: choose an exam or a checklist that is in use for this cadre.")
            raise Refusal("bad_source", message % {"number": number})
