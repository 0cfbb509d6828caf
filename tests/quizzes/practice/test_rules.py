from dataclasses import replace
from datetime import date, datetime, timedelta
from random import Random

from hypothesis import given
from hypothesis import strategies as st

from core.dates import INDIA
from quizzes.practice import rules
from quizzes.practice.rules import Item

DAY = date(2027, 3, 1)
ITEM = Item("question:1", version_id=1, rule_version_id=1)


def on(day, hour=12):
    return datetime(2027, 3, 1, hour, tzinfo=INDIA) + timedelta(days=day)


def after(*answers):
    recall = None
    for at, right in answers:
        recall = rules.after_answer(ITEM, recall, right=right, at=at)
    return recall


def planned(items, recalls, ahead=False):
    return [(item.name, why) for item, why in rules.plan(items, recalls, DAY, Random(1), ahead=ahead)]


def test_gaps_grow_as_the_manual_says():
    recall, day, gaps = None, 0, []
    for _ in range(5):
        recall = rules.after_answer(ITEM, recall, right=True, at=on(day))
        gaps.append((recall.due_on - DAY).days - day)
        day += gaps[-1]
    assert gaps == [2, 11, 46, 120, 120]


def test_changes_and_mistakes_take_turns_then_due_then_new_with_safety_critical_first():
    names = ("ahead", "new", "due", "overdue", "wrong")
    items = [replace(ITEM, name=name) for name in names] + [
        replace(ITEM, name="critical", safety_critical=True),
        replace(ITEM, name="changed", slip_day=DAY - timedelta(90), safety_critical=True),
        replace(ITEM, name="changed too", slip_day=DAY),
    ]
    recalls = {
        "ahead": after((on(-1), True)),
        "due": after((on(-2), True)),
        "overdue": after((on(-9), True)),
        "wrong": after((on(-1), False)),
    }
    order = ["changed", "wrong", "changed too", "overdue", "due", "critical", "new"]
    assert [name for name, _ in planned(items, recalls)] == order
    assert [name for name, _ in planned(items, recalls, ahead=True)] == [*order, "ahead"]


def test_an_old_slip_is_news_only_to_someone_who_learnt_the_text_before_it():
    item = replace(ITEM, version_id=2, rule_version_id=2, slip_day=DAY - timedelta(91))
    assert planned([item], {}) == [(item.name, "new")]
    assert planned([item], {item.name: after((on(-200), True))}) == [(item.name, "changed")]


def test_mastery_takes_two_indian_days_and_lapses_after_thirty_overdue():
    assert not rules.is_mastered(after((on(0, 1), True), (on(0, 23), True)), DAY)
    recall = after((on(0, 23), True), (on(1, 0), True))
    assert rules.is_mastered(recall, recall.due_on + timedelta(30))
    assert not rules.is_mastered(recall, recall.due_on + timedelta(31))


def test_repeating_an_answer_just_seen_earns_no_day():
    assert after((on(0), False), (on(0), True), (on(1), True)).days_right == 1


@given(st.lists(st.tuples(st.integers(0, 400), st.booleans()), min_size=1, max_size=20))
def test_any_history_comes_back_within_120_days_and_a_mistake_ends_mastery(history):
    history = sorted(history, key=lambda each: each[0])
    recall = after(*((on(day), right) for day, right in history))
    day, right = history[-1]
    assert 1 <= (recall.due_on - DAY).days - day <= 120
    assert right or not rules.is_mastered(recall, DAY + timedelta(day))
