"""What a visitor should know of each person at a station, and so what to counsel them on."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from django.db.models import Count, Q, Sum
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from competency.assurances import rostered
from competency.oversight.models import Action, Counselling
from competency.oversight.visits import queries, rules
from competency.oversight.visits.rules import Due
from core.dates import DAY, start_of, today
from core.staff.models import Person, Place
from quizzes.analysis.rules import WEAK_BELOW, as_percent
from quizzes.analysis.selection import Selection
from quizzes.attempts.models import Attempt, Mode, PrintedPaper
from quizzes.rulebook.models import RuleVersion, Slip

# Certificates run for three years, so the last exam may be as old.
_EXAMS_WITHIN_DAYS = 3 * 366
_AMENDED_WITHIN = 365 * DAY
_MOST_WEAK = 3


@dataclass(frozen=True)
class Topic:
    reference: str
    why: str = ""
    title: str = ""


@dataclass(frozen=True)
class Brief:
    person: Person
    due: Due
    on_duty: bool
    topics: list[Topic]
    actions: list[Action]

    @property
    def is_due(self) -> bool:
        return self.due.is_due(today())

    @property
    def is_overdue(self) -> bool:
        return self.due.is_overdue(today())

    @property
    def comes_first(self) -> bool:
        return self.due.last_counselled is None or self.due.is_due(today() + rules.SOON)


def rule_titles() -> dict[str, str]:
    versions = RuleVersion.objects.in_force_on(today()).select_related("rule")
    return {each.rule.reference: str(each) for each in versions}


def briefs(reader: Person, station: Place, also: Collection[int] = ()) -> list[Brief]:
    """Those posted there, or on duty there within a day. The due come first, then those on duty."""
    now, day = timezone.now(), today()
    duties = rostered.coming().filter(station=station, starts_at__lt=now + DAY)
    on_duty = set(duties.filter(starts_at__lte=now, state="active").values_list("person", flat=True))
    here = Q(place=station) & Q(pk__in=Person.objects.in_service()) | Q(pk__in=duties.values("person"))
    people = list(
        Person.objects.findable_by(reader).operating().filter(here | Q(pk__in=also)).exclude(pk=reader.pk)
    )
    ids = [each.pk for each in people]
    dues, weak, titles = queries.due_on(ids, day, reader), _weak_rules(reader, ids), rule_titles()
    amendments, explained = _amendments(station), _explained(ids)
    actions = defaultdict(list)
    for action in Action.objects.visible_to(reader).open().filter(person__among=ids).select_related("rule"):
        actions[action.person_id].append(action)
    found = []
    for person in people:
        why = {
            each.rule.reference: _("In their development plan") for each in actions[person.pk] if each.rule
        }
        why |= {
            rule: _("Right answers in the last exam: %(percent)s%%") % {"percent": share}
            for share, rule in weak[person.pk]
        }
        if dues[person.pk].safety_category in rules.CLOSELY_WATCHED:
            why |= {
                each: _("To be explained in person")
                for each in amendments
                if (person.pk, each) not in explained
            }
        topics = [Topic(each, reason, titles.get(each, "")) for each, reason in why.items()]
        found.append(Brief(person, dues[person.pk], person.pk in on_duty, topics, actions[person.pk]))
    return sorted(
        found, key=lambda e: (not e.is_due, not e.comes_first, not e.on_duty, e.due.due_on or date.max)
    )


def _weak_rules(reader: Person, ids: list[int]) -> dict[int, list[tuple[int, str]]]:
    """By the last exam that asked of each rule, weakest first. Practice is the person's own affair."""
    exams = Attempt.objects.visible_to(reader).filter(person__among=ids, sitting__closed_at__isnull=False)
    # Marks by rule hint at keys, so they wait until the last candidate of that session has sat.
    for unfinished in (Attempt.objects.exams().in_hand(), PrintedPaper.objects.waiting()):
        exams = exams.exclude(sitting__in=unfinished.values("sitting"))
    answers = (
        Selection(Mode.EXAM, days=_EXAMS_WITHIN_DAYS)
        .answers()
        .filter(attempt__in=exams, clause__isnull=False)
    )
    rows = answers.values_list("attempt__person", "clause__version__rule__reference", "attempt__finished_at")
    scores = rows.annotate(marks=Sum("mark"), asked=Count("pk")).order_by("attempt__finished_at")
    latest = {(pk, rule): as_percent(marks / asked) for pk, rule, _at, marks, asked in scores}
    weak: dict[int, list[tuple[int, str]]] = defaultdict(list)
    for (pk, rule), percent in sorted(latest.items(), key=lambda each: (each[1], each[0])):
        if percent < WEAK_BELOW and len(weak[pk]) < _MOST_WEAK:
            weak[pk].append((percent, rule))
    return weak


def _amendments(station: Place) -> list[str]:
    """Named in English whoever reads, since the name is stored and later shows that it was explained."""
    since = today() - _AMENDED_WITHIN
    slips = Slip.objects.circulated().filter(circulated_at__gte=start_of(since)).select_related("book")
    local = station.working_rules.not_voided().filter(is_amendment=True, in_force_on__gte=since)
    with translation.override("en"):
        return [
            *(f"{each} ({each.book.code})" for each in slips),
            *(f"SWR {station.code} {each.number}" for each in local),
        ]


def _explained(ids: list[int]) -> set[tuple[int, str]]:
    past = Counselling.objects.not_voided().filter(person__among=ids).values_list("person", "references")
    return {(pk, each) for pk, references in past for each in references}
