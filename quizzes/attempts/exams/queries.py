"""What the page of quizzes lists: papers in hand, what is due, and what else can be sat or supervised."""

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from core.compiled import compiled
from core.dates import today
from core.staff.models import Appointment, Person
from quizzes.attempts.blueprints.shortfalls import Outlook, Shortfall
from quizzes.attempts.models import Assignment, Attempt, Mode, Quiz, Sitting
from quizzes.rulebook.models import EDITORS, RuleVersion


@compiled
def own_paper(pk: int, person: int) -> QuerySet[Attempt]:
    return Attempt.objects.filter(pk=pk, person=person).select_related("quiz", "sitting__examiner").order_by()


def due_for(person: Person) -> list[Quiz]:
    """What the person was asked to sit and still can, and any exam that their own examiner has opened."""
    if person.cadre is None:
        return []
    return _with_tries_left(person, list(_due(person.pk, person.cadre.value, person.place_lineage)))


def _due(person: int, cadre: str, places: list[int]) -> QuerySet[Quiz]:
    theirs = Attempt.objects.filter(person=person)
    since = theirs.filter(quiz=OuterRef("quiz"), finished_at__gte=OuterRef("at"))
    asked = Assignment.objects.calling(person, places).filter(~Exists(since))
    officers = Appointment.objects.in_force().over_any(places).exclude(person=person)
    sittings = Sitting.objects.open().filter(examiner__in=officers.values("person"))
    sittings = sittings.filter(~Exists(theirs.filter(sitting=OuterRef("pk"))))
    due = Q(pk__in=asked.values("quiz")) | Q(pk__in=sittings.values("quiz"))
    quizzes = Quiz.objects.reaching(person, cadre, places).not_closed().filter(due)
    return quizzes.exclude(pk__in=theirs.in_hand().values("quiz")).prefetch_related("parts")


def in_hand(person: Person) -> list[Attempt]:
    """Exams come first."""
    papers = Attempt.objects.in_hand().filter(person=person, printed=False)
    return sorted(papers.select_related("quiz").defer("paper"), key=lambda paper: not paper.is_exam)


def by_rule(person: Person, *, but: list[int]) -> list[tuple[str, list[Quiz]]]:
    """What else the person may sit: exams, then mixed practice, then each rule in the book's order."""
    versions = RuleVersion.objects.in_force_on(today()).select_related("rule")
    names = {version.rule_id: f"{version.rule}: {version}" for version in versions}
    exams, mixed = _("Exams"), _("Several rules")
    folds: dict[str, list[Quiz]] = {name: [] for name in (exams, mixed, *names.values())}
    others = Quiz.objects.set_for(person).not_closed().exclude(pk__in=but).prefetch_related("parts__rule")
    for quiz in _with_tries_left(person, list(others)):
        rules = [part.rule_id or 0 for part in quiz.parts.all()]
        name = names.get(rules[0], mixed) if len(rules) == 1 else mixed
        folds[exams if quiz.is_exam else name].append(quiz)
    return [(name, quizzes) for name, quizzes in folds.items() if quizzes]


def _with_tries_left(person: Person, quizzes: list[Quiz]) -> list[Quiz]:
    tried = list(person.attempts.values_list("quiz", flat=True)) if quizzes else []
    return [quiz for quiz in quizzes if quiz.tries is None or tried.count(quiz.pk) < quiz.tries]


def to_run(examiner: Person) -> list[tuple[Quiz, list[Shortfall]]]:
    """Their own quizzes and the exams that they can supervise. The institute is spared every TI's."""
    exams = Q(mode=Mode.EXAM, local=False) if examiner.holds(*EDITORS) else Q(mode=Mode.EXAM)
    quizzes = Quiz.objects.visible_to(examiner).in_use().not_closed().filter(exams | Q(owner=examiner))
    outlook = Outlook()
    own_first = sorted(quizzes.prefetch_related("parts__rule"), key=lambda quiz: quiz.owner_id != examiner.pk)
    return [(quiz, outlook.of(quiz)) for quiz in own_first]
