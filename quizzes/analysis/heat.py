"""The share of right answers for each rule or clause at each place."""

from dataclasses import dataclass

from django.db import connection
from django.db.models import Count, F, Q, QuerySet, Sum

from core.staff.models import Person, Place
from core.staff.roles import PlaceKind
from quizzes.analysis import rules
from quizzes.analysis.permissions import MAP_READERS, check_reader, mapped_places
from quizzes.analysis.rules import Band, Figure
from quizzes.analysis.selection import Selection
from quizzes.attempts.models import Answer, Mode
from quizzes.rulebook.models import Clause, Rule, RuleVersion

PLACE_OF = {PlaceKind.STATION: "attempt__person__place", PlaceKind.SECTION: "attempt__person__place__parent"}
# The ORM cannot group twice. Each person weighs the same, so one who practises daily is not the station.
_OVER_PEOPLE = (
    "SELECT topic, spot, AVG(1.0 * marks / answered), SUM(answered), COUNT(*) "
    "FROM ({each_person}) AS each_person GROUP BY topic, spot"
)


@dataclass(frozen=True)
class Cell:
    # The rule's latest version, for its title.
    version: RuleVersion
    place: Place
    figure: Figure


@dataclass(frozen=True)
class ClauseFigure:
    # None for questions on the rule as a whole.
    clause: Clause | None
    figure: Figure


def cells(reader: Person, selection: Selection, by: PlaceKind, search: str = "") -> list[Cell]:
    """One for each rule and place with any answer, by place and then in the order of the book."""
    figures = _figures(_answers(reader, selection), "clause__version__rule", by, selection)
    places = Place.objects.filter(pk__in={place for _rule, place in figures}).select_related("parent")
    if search:
        named = Place.objects.search(search)
        places = places.filter(Q(pk__in=named) | Q(parent__in=named) | Q(parent__parent__in=named))
    versions = RuleVersion.objects.published().filter(rule__in={rule for rule, _place in figures})
    latest = {each.rule_id: each for each in versions.select_related("rule").order_by("rule", "pk")}
    return [
        Cell(version, place, figures[rule, place.pk])
        for place in places.order_by("parent__name", "parent_id", "name", "pk")
        for rule, version in latest.items()
        if (rule, place.pk) in figures
    ]


def grid(found: list[Cell]) -> tuple[list[RuleVersion], list[tuple[Place, list[Cell | None]]]]:
    """The rules across the top, and a row for each place."""
    columns = sorted(
        {cell.version for cell in found}, key=lambda each: (each.rule.book_id, each.rule.order, each.rule_id)
    )
    rows: dict[Place, dict[RuleVersion, Cell]] = {}
    for cell in found:
        rows.setdefault(cell.place, {})[cell.version] = cell
    return columns, [(place, [row.get(each) for each in columns]) for place, row in rows.items()]


def of_weakest_rules(found: list[Cell], most: int) -> list[Cell]:
    """A rule is as weak as its worst place. One with too few answers to tell comes last."""
    worst_first = sorted(found, key=lambda cell: (cell.figure.percent is None, cell.figure.percent or 0))
    kept = set(list(dict.fromkeys(cell.version for cell in worst_first))[:most])
    return [cell for cell in found if cell.version in kept]


def weakest(found: list[Cell]) -> list[Cell]:
    weak = [cell for cell in found if cell.figure.band == Band.WEAK]
    return sorted(weak, key=lambda cell: cell.figure.percent or 0)


def clauses(reader: Person, selection: Selection, rule: Rule, place: Place) -> list[ClauseFigure]:
    """A clause of a replaced text is kept apart from the one that followed it."""
    by = PlaceKind(place.kind)
    answers = _answers(reader, selection).filter(clause__version__rule=rule, **{PLACE_OF[by]: place})
    figures = _figures(answers.exclude(version__whole_rule=True), "clause", by, selection)
    whole = _figures(answers.filter(version__whole_rule=True), "clause__version__rule", by, selection)
    asked = Clause.objects.filter(pk__in={clause for clause, _place in figures})
    return [
        *(
            ClauseFigure(clause, figures[clause.pk, place.pk])
            for clause in asked.select_related("version__rule", "version__slip").order_by(
                "-version_id", "position"
            )
        ),
        *(ClauseFigure(None, figure) for figure in whole.values()),
    ]


def _answers(reader: Person, selection: Selection) -> QuerySet[Answer]:
    check_reader(reader, MAP_READERS)
    staff = Person.objects.operating().in_service().filter(place__in=mapped_places(reader).stations())
    return selection.answers().filter(attempt__person__in=staff, clause__isnull=False)


def _figures(
    answers: QuerySet[Answer], topic: str, by: PlaceKind, selection: Selection
) -> dict[tuple[int, int], Figure]:
    each_person = answers.values(topic=F(topic), spot=F(PLACE_OF[by]), who=F("attempt__person")).annotate(
        marks=Sum("mark"), answered=Count("pk")
    )
    statement, parameters = each_person.query.sql_with_params()
    practice = selection.mode != Mode.EXAM
    with connection.cursor() as cursor:
        cursor.execute(_OVER_PEOPLE.format(each_person=statement), parameters)
        return {
            (row, place): rules.figure(float(share), answers=int(count), people=people, practice=practice)
            for row, place, share, count, people in cursor.fetchall()
        }
