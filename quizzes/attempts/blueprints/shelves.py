"""How the page of quizzes is arranged."""

from django.db.models import Q
from django.utils.translation import gettext as _

from core.dates import today
from core.staff.models import Person
from quizzes.attempts.blueprints.shortfalls import Outlook, Shortfall
from quizzes.attempts.models import Mode, Quiz
from quizzes.rulebook.models import EDITORS, RuleVersion


def by_rule(person: Person, *, but: list[int]) -> list[tuple[str, list[Quiz]]]:
    """What else the person may sit: exams, then mixed practice, then each rule in the book's order."""
    versions = RuleVersion.objects.in_force_on(today()).select_related("rule")
    names = {version.rule_id: f"{version.rule}: {version}" for version in versions}
    exams, mixed = _("Exams"), _("Several rules")
    folds: dict[str, list[Quiz]] = {name: [] for name in (exams, mixed, *names.values())}
    for quiz in Quiz.objects.set_for(person).not_closed().exclude(pk__in=but).prefetch_related("parts"):
        rules = [part.rule_id or 0 for part in quiz.parts.all()]
        name = names.get(rules[0], mixed) if len(rules) == 1 else mixed
        folds[exams if quiz.is_exam else name].append(quiz)
    return [(name, quizzes) for name, quizzes in folds.items() if quizzes]


def to_run(examiner: Person) -> list[tuple[Quiz, list[Shortfall]]]:
    """Their own quizzes and the exams that they can supervise. The institute is spared every TI's."""
    exams = Q(mode=Mode.EXAM, local=False) if examiner.holds(*EDITORS) else Q(mode=Mode.EXAM)
    quizzes = Quiz.objects.visible_to(examiner).in_use().not_closed().filter(exams | Q(owner=examiner))
    outlook = Outlook()
    own_first = sorted(quizzes.prefetch_related("parts__rule"), key=lambda quiz: quiz.owner_id != examiner.pk)
    return [(quiz, outlook.of(quiz)) for quiz in own_first]
