from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from competency.oversight.visits import briefing, queries, services
from competency.oversight.visits.rules import Due, Periods, next_visit_due
from core.dates import DAY, months_on, today
from quizzes.attempts.models import Mode
from quizzes.rulebook import shipped
from tests.competency.oversight.grading.steps import POOR, graded, marked
from tests.competency.oversight.visits.steps import counsel
from tests.quizzes.analysis.steps import Papers
from tests.quizzes.rulebook.steps import draft, published
from tests.world import signer


@pytest.mark.parametrize(("category", "month"), [("D", 2), ("C", 4), ("B", 7), ("A", 7), (None, 7)])
def test_the_grade_sets_the_period(category, month):
    assert next_visit_due(date(2027, 1, 10), category) == date(2027, month, 10)
    assert next_visit_due(date(2027, 1, 10), category, Periods(2, 2, 2)) == date(2027, 3, 10)


def due(person, day=None, reader=None):
    return queries.due_on([person.pk], day or today(), reader)[person.pk]


def test_nobody_is_due_until_the_register_begins(world):
    old, new = world.person(posted_on=today() - 900 * DAY), world.person()
    assert due(old) == Due(None, None)
    assert not any(each.is_due for each in queries.stations_due(world.ti))
    visit = counsel(world, days_ago=200)
    assert due(old).due_on == months_on(visit.visited_on, 6)
    assert due(new).due_on == months_on(today(), 6)
    assert world.next_station
    first, second = queries.stations_due(world.ti)
    assert (first.station, first.people_due, first.visit_is_due) == (world.station, 1, True)
    assert (second.last_visited, second.is_due) == (None, False)


def test_only_a_countersigned_grade_counts_and_only_for_those_who_may_see_it(world):
    day = counsel(world, world.sm, world.mts, days_ago=40).visited_on
    graded(world, world.sm, POOR)
    marked(world, world.mts, POOR)
    for reader in (None, world.sm, world.ti, world.area):
        assert due(world.sm, reader=reader) == Due(day, months_on(day, 1), "D")
    usual = Due(day, months_on(day, 6))
    assert due(world.mts) == due(world.sm, today() - DAY) == usual
    for reader in (world.keeper, world.auditor, world.admin):
        assert due(world.sm, reader=reader) == usual
    assert [queries.stations_due(each)[0].people_due for each in (world.ti, world.keeper)] == [1, 0]


def test_a_later_or_voided_counselling_does_not_count(world):
    first, second = counsel(world, world.sm, days_ago=30), counsel(world, world.sm)
    assert due(world.sm, today() - DAY).last_counselled == first.visited_on
    services.void(signer=signer(world.ti), record=second, reason="Wrong station")
    assert due(world.sm).last_counselled == first.visited_on


def topics(world):
    return {
        e.person: [topic.reference for topic in e.topics] for e in briefing.briefs(world.ti, world.station)
    }


def test_weak_rules_come_from_the_last_exam_and_never_from_practice(world):
    papers = Papers(world)
    papers.sit(["Green"], 1, world.sm)
    papers.sit(["Green"], 1, world.mts, Mode.PRACTICE)
    assert topics(world) == {world.sm: ["GR 1"], world.mts: []}
    papers.sit(["Red"], 4, world.sm)
    # The rule is no longer weak, but the first exam's action is still open.
    [brief] = [each for each in briefing.briefs(world.ti, world.station) if each.person == world.sm]
    assert [topic.why for topic in brief.topics] == ["In their development plan"]


def test_a_slip_is_offered_for_a_d_until_it_has_been_explained(world):
    shipped.load_books()
    graded(world, world.sm, POOR)
    assert world.mts
    published(world, draft(world))
    offered = topics(world)
    assert "Correction slip 50 (DFCR)" in offered[world.sm]
    assert offered[world.mts] == []
    counsel(world, world.sm, topics=offered[world.sm])
    assert topics(world)[world.sm] == []


def test_statements_do_not_grow_with_the_staff(world, client_of):
    client, counts = client_of(world.ti), []
    for size in (1, 1, 5):
        visit = counsel(world, *(world.person() for _ in range(size)))
        with CaptureQueriesContext(connection) as asked:
            for page in ("", f"stations/{world.station.pk}/", f"{visit.pk}/"):
                assert client.get(f"/registers/visits/{page}").status_code == 200
        counts.append(len(asked))
    assert counts[1] == counts[2]
