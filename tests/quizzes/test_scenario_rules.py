"""Each scenario at its boundaries. The expected values are read from the official texts."""

from datetime import date, timedelta
from functools import cache
from random import Random

import pytest

from core.dates import show_day
from quizzes.scenarios import registry
from quizzes.scenarios.situations import following, loop_board, material, no_brake_van, points, pushing, wind

SEEDS = 400
every_scenario = pytest.mark.parametrize("code", [each.code for each in registry.everything()])


@cache
def problems(code):
    [scenario] = [each for each in registry.everything() if each.code == code]
    return [scenario.pose(seed) for seed in range(SEEDS)]


def answers(code, **facts):
    return {each.right.text for each in problems(code) if facts.items() <= each.facts.items()}


@pytest.mark.parametrize(
    ("movement", "action"),
    [
        ("STARTING", "HOLD"),
        ("LINE_CLEAR", "HOLD"),
        ("MID_SECTION", "CLEAR_AT_30"),
        ("TOWARDS_IT", "HOLD"),
        ("ADJACENT_LINE", "HOLD"),
        ("FURTHER_LINE", "PASS_AT_30"),
    ],
)
def test_wind_precautions_begin_at_51_and_do_not_change_at_80_or_100(movement, action):
    found = [
        wind.ruling(wind.Movement[movement], kmph, after_alarm=False)[0].name for kmph in (50, 51, 81, 101)
    ]
    assert found == ["NORMAL", action, action, action]


def test_a_drop_in_the_wind_is_not_enough_and_slip_4s_speed_is_never_right():
    assert answers("wind", after_alarm=True) == {"It may run after consulting OCC and the adjacent stations"}
    assert not any("40" in answer for answer in answers("wind"))
    assert any("40" in option.text for each in problems("wind") for option in each.wrong)


@pytest.mark.parametrize(
    ("vehicles", "braked", "kmph"),
    [(1, True, 40), (2, True, 40), (3, True, 25), (3, False, 10), (22, False, 10)],
)
def test_pushing_speed(vehicles, braked, kmph):
    assert pushing.highest_speed(vehicles, leading_has_brake=braked) == kmph
    assert answers("pushing", vehicles=vehicles, braked=braked) == {f"{kmph} kmph"}


def test_what_the_pushing_rule_leaves_open_is_not_asked():
    assert not answers("pushing", vehicles=2, braked=False)


@pytest.mark.parametrize(("km", "trains"), [(9, 1), (10, 2), (14, 2), (15, 3), (19, 3), (20, 4), (25, 4)])
def test_one_following_train_for_each_whole_5_km_up_to_four(km, trains):
    assert following.most_following(km) == trains
    assert answers("following-trains", km=km) == {str(trains)}


def test_interval_speed_and_detention_of_following_trains():
    assert [following.minutes_to_wait(since) for since in (14, 15, 16)] == [1, 0, 0]
    assert [following.following_speed(timed) for timed in (None, 20, 26)] == [25, 20, 25]
    assert answers("following-trains", likely=5) == {"The rule asks for no protection yet"}
    assert answers("following-trains", likely=6) == {"Protect it now, under rule 223"}


@pytest.mark.parametrize(
    ("permissible", "special", "facing", "kmph"),
    [
        (29, None, False, 29),
        (30, None, True, 30),
        (31, None, False, 30),
        (50, 50, False, 50),
        (50, 50, True, 30),
    ],
)
def test_speed_over_a_turnout(permissible, special, facing, kmph):
    assert points.turnout_speed(permissible, special, non_interlocked_facing=facing) == kmph


@pytest.mark.parametrize(
    ("facts", "answer"),
    [
        ({"turnout": "8½"}, "25 kmph"),
        ({"turnout": "12"}, "30 kmph"),
        ({"turnout": None}, "30 kmph"),
        ({"in_yard": True, "verified": True}, "Yes: all the precautions have been taken"),
        ({"verified": False}, "No: the ASM must check them on the spot"),
        ({"in_yard": False}, "No: that is only for points in a station yard"),
    ],
)
def test_non_interlocked_working(facts, answer):
    assert answers("non-interlocked-working", **facts) == {answer}


@pytest.mark.parametrize(
    ("facts", "words"),
    [
        ({"work": material.Work.IN_STATION}, "points against"),
        ({"work": material.Work.STOPS_NEXT_LINE}, "Block the adjacent line"),
        ({"work": material.Work.MAY_FOUL_NEXT_LINE}, "caution orders"),
        ({"work": material.Work.CLEAR_OF_NEXT_LINE}, "keeps the adjacent line clear"),
        ({"assured": False}, "train signal register"),
        ({"counter": material.Counter.WORKING, "assured": True}, "Resume"),
        ({"counter": material.Counter.MISCOUNTED}, "Reset"),
        ({"counter": material.Counter.DAMAGED}, "signal staff"),
    ],
)
def test_a_material_train(facts, words):
    [answer] = answers("material-train", **facts)
    assert words in answer


@pytest.mark.parametrize("system", no_brake_van.System)
def test_a_train_with_no_brake_van_under_each_block_system(system):
    def despatch(night=False, red_flag=False, **faults):
        return no_brake_van.despatch(no_brake_van.Departure(system, night, red_flag, **faults)).name

    assert despatch() == despatch(night=True) == despatch(red_flag=True) == "ALLOWED"
    assert despatch(night=True, red_flag=True) == "FLAG_AT_NIGHT"
    assert despatch(by_director=False) == "NO_PERMISSION"
    assert despatch(guard_on_engine=False) == "NO_GUARD"
    assert despatch(train_ahead=True) == "SECTION_OCCUPIED"
    steps = [{"arrived": False}, {"arrived": True, "tallies": False}, {"arrived": True, "tallies": True}]
    assert [answers("no-brake-van", system=system, **facts) for facts in steps] == [
        {"Hold it until the first train has arrived complete"},
        {"First have the guard certify complete arrival"},
        {"Send it on the usual authority to proceed"},
    ]


def test_the_loop_board_is_measured_from_the_crossover_in_the_direction_of_travel():
    assert loop_board.metres_beyond_crossover(long_haul=False) == 750
    for each in problems("loop-board"):
        board = int(each.right.text.removeprefix("km ").replace(".", ""))
        beyond = (board - each.facts["crossover"]) * each.facts["direction"]
        assert beyond == (1500 if each.facts["long_haul"] else 750)


def test_who_examines_and_countersigns():
    jointly = {"The TI and S&T supervisor examine; the JGM/DGM (Safety) countersigns"}
    assert (
        answers("competency", cadre="sm", grade="E0")
        == answers("competency", cadre="sm", grade="E3")
        == jointly
    )
    assert answers("competency", cadre="sm", grade="E4") == {"The rule names no local route for this person"}
    assert answers("competency", cadre="mts") == {
        "The TI examines alone; the Manager/Dy.PM/Area Officer countersigns"
    }


def test_three_years_and_one_more():
    for each in problems("competency"):
        if day := each.facts.get("issued_on"):
            assert each.right.text == show_day(date(day.year + 3, day.month, day.day - 1))
        if day := each.facts.get("last_day"):
            assert each.right.text in {show_day(day + timedelta(days=days)) for days in (365, 366)}


@every_scenario
def test_one_right_option_and_three_others_all_unlike_in_both_languages(code):
    for each in problems(code):
        options = (each.right, *each.wrong)
        assert len({option.text for option in options}) == len({option.text_hi for option in options}) == 4
        for passage in (each.situation, each.explanation):
            assert "।" in passage.text_hi
            assert "%" not in passage.text + passage.text_hi


@every_scenario
def test_a_situation_has_one_answer_and_a_seed_has_one_situation(code):
    keys = {}
    for each in problems(code):
        assert keys.setdefault(each.situation, each.right) == each.right
    assert problems.__wrapped__(code) == problems(code)


@every_scenario
@pytest.mark.parametrize("language", ["text", "text_hi"])
@pytest.mark.parametrize("extreme", [min, max])
def test_choosing_by_length_scores_under_40_per_cent(code, language, extreme):
    score = 0
    for each in problems(code):
        lengths = [len(getattr(option, language)) for option in (each.right, *each.wrong)]
        score += (lengths[0] == extreme(lengths)) / lengths.count(extreme(lengths))
    assert score / SEEDS < 0.4


@every_scenario
def test_it_cannot_be_learned_by_heart(code):
    rights = [each.right for each in problems(code)]
    assert len({each.situation for each in problems(code)}) > SEEDS / 4
    assert max(map(rights.count, rights)) / SEEDS < 0.5


@every_scenario
def test_no_paper_asks_the_same_case_twice(code):
    [scenario] = [each for each in registry.everything() if each.code == code]
    for seed in range(10):
        assert len({str(each.facts) for each in scenario.samples(5, Random(seed))}) == 5


@pytest.mark.parametrize(
    ("code", "careful"),
    [
        ("wind", ("held", "stabled", "stops", "after")),
        ("no-brake-van", ("Hold", "First", "No:")),
        ("non-interlocked-working", ("No:",)),
        ("following-trains", ("Protect it now",)),
    ],
)
def test_the_key_is_never_the_only_careful_option(code, careful):
    def is_careful(option):
        return any(word in option.text for word in careful)

    cases = [each for each in problems(code) if is_careful(each.right)]
    assert cases
    assert all(any(map(is_careful, each.wrong)) for each in cases)


@every_scenario
def test_no_option_gives_itself_away_by_beginning_with_only(code):
    assert not any(
        option.text.startswith("Only") for each in problems(code) for option in (each.right, *each.wrong)
    )


def test_limits_on_following_trains_are_explained_with_their_exception():
    limits = [each for each in problems("following-trains") if each.clause in ("(a)", "(c)", "(e)")]
    assert {"special instructions" in each.explanation.text for each in limits} == {True}
