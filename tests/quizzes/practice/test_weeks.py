from dataclasses import replace
from datetime import timedelta

import pytest

from core.dates import today
from quizzes.bank.content import Words
from quizzes.bank.references import Tie
from quizzes.bank.services.reviewing import confirm
from quizzes.bank.services.writing import Draft, edit
from quizzes.practice.models import Round
from quizzes.practice.progress import mastery_by_rule
from quizzes.practice.services import open_round
from quizzes.rulebook.models import Clause, Rule
from tests.quizzes.bank.steps import slip_in
from tests.quizzes.practice.steps import play


def figures(person):
    whole = mastery_by_rule(person)[0]
    return whole.mastered, whole.learning, whole.not_started


def master(person, time_machine):
    for _ in range(2):
        play(person, more=True)
        time_machine.shift(timedelta(days=1))


@pytest.mark.slow
def test_three_weeks_of_daily_practice_ask_less_and_less(world, write, time_machine):
    time_machine.move_to("2027-03-01 06:00Z")
    for number in range(10):
        write(f"Question {number}")
    asked = {}
    for day in range(21):
        if turns := play(world.sm):
            asked[day] = len(turns)
        time_machine.shift(timedelta(days=1))
    # Eight on the first day and two on the next. Each returns after 2 days, and then after 11.
    assert asked == {0: 8, 1: 2, 2: 8, 3: 2, 13: 8, 14: 2}
    assert figures(world.sm) == (10, 0, 0)
    assert Round.objects.count() == 8
    time_machine.shift(timedelta(weeks=11))
    assert figures(world.sm) == (0, 10, 0)


def test_a_mistake_comes_first_every_day_until_it_is_put_right(world, write, time_machine):
    time_machine.move_to("2027-03-01 06:00Z")
    missed = write()
    play(world.sm, right=False)
    write("Urgent", safety_critical=True)
    for right in (False, False, True):
        time_machine.shift(timedelta(days=1))
        assert (missed, "wrong") in [(turn.version, turn.reason) for turn in play(world.sm, right=right)]
    assert not mastery_by_rule(world.sm)[0].wrong


def test_an_edit_resets_only_that_question(world, write, time_machine):
    time_machine.move_to("2027-03-01 06:00Z")
    version, _other = write(), write("Another")
    master(world.sm, time_machine)
    draft = replace(Draft.of(version), content=replace(version.content, stem=Words("Which aspect?")))
    edited = edit(actor=world.instructor, version=version, draft=draft)
    assert figures(world.sm) == (1, 0, 1)
    assert [(turn.version, turn.reason) for turn in play(world.sm)] == [(edited, "new")]
    assert figures(world.sm) == (1, 1, 0)


def test_a_slip_stops_the_old_question_and_brings_the_reviewed_one_first(world, rule, write, time_machine):
    time_machine.move_to("2027-03-01 06:00Z")
    version = write()
    master(world.sm, time_machine)
    slip_in(0, rule, {"(a)": "The new text."})
    assert not play(world.sm, more=True)
    clause = Clause.objects.get(version__in_force_from=today())
    (confirmed,) = confirm(actor=world.instructor, versions=[version], tie=Tie(clause, False))
    write("No rule", clause=None, safety_critical=True)
    assert figures(world.sm) == (0, 0, 2)
    first = play(world.sm)[0]
    assert (first.version, first.reason) == (confirmed, "changed")


def test_only_the_persons_cadre_comes_and_never_an_exam_only_question(world, write):
    write("Secret", exam_only=True)
    theirs, common = write("Theirs", cadres=[world.sm.cadre]), write("Common")
    assert {turn.version for turn in play(world.sm)} == {theirs, common}
    assert {turn.version for turn in play(world.mts)} == {common}


def test_one_rule_is_practised_alone_and_its_scenarios_are_posed_afresh(world, exam):
    rule = Rule.objects.get(reference="SR 242(2)(i)")
    daily = open_round(actor=world.sm)
    turns = [turn for _ in range(8) for turn in play(world.sm, rule=rule, more=True)]
    assert {turn.rule_version.rule for turn in turns} == {rule}
    posed = [turn for turn in turns if turn.scenario]
    assert len({turn.question["text"] for turn in posed}) > len({turn.scenario for turn in posed})
    assert open_round(actor=world.sm) == daily
