"""A year at one section, through the real services, with the jobs not always running."""

from collections import Counter
from contextlib import suppress
from datetime import timedelta
from itertools import chain, cycle
from random import Random

import pytest
from django.core.management import call_command
from django.utils import timezone

from competency.roster.grid.queries import grid_of
from competency.roster.posts.queries import empty_posts, needs_of
from competency.roster.sweep.services import sweep
from core.dates import DAY, today
from core.errors import Refusal
from core.staff.orders.effect import take_effect
from tests.competency.roster.year import checks
from tests.competency.roster.year.section import NothingToDo, Section

# Each kind of step, and those that take turns to follow it.
STEPS = {
    "enter_leave": ["shorten_leave", "cancel_leave"],
    "ask_leave": ["grant"],
    "ask_exchange": ["grant"],
    "book": ["withdraw_booking", "relieve_all"],
    "transfer": ["cancel_order", "relieve_all"],
    "promote": ["cancel_order", "relieve_all"],
    "retire": ["cancel_order", "relieve_all"],
    "take_off_duty": ["restore", "relieve_all"],
    "find_unfit": ["find_fit", "relieve_all"],
    "renew": ["relieve_all"],
}
# So that the section does not run out of staff.
ALSO = ["enter_leave", "enter_leave", "renew", "restore", "find_fit"]
SEED = 93
DAYS = 365
QUIET_HOURS = (170, 400)


def shown_as_unmanned(section, station, *, on_the_grid):
    last = max(section.filled_to, today())
    if on_the_grid:
        days = [today() + number * DAY for number in range((last - today()).days + 1)]
        rows = grid_of(station, days, section.ti, needs_of(station)).empty_rows
        posts = [post for row in rows for cell in row.cells for post in cell]
    else:
        posts = empty_posts(station, today(), last)
    return {(post.day, post.code, post.cadre) for post in posts}


def check(section, after, *, on_the_grid):
    rows, careers = checks.standing_rows(), section.careers
    assert checks.two_on_a_post(rows, careers) == [], after
    assert checks.one_in_two_duties(rows) == [], after
    assert checks.against_an_order(rows, careers) == [], after
    for station in section.stations:
        unmanned = checks.unmanned(rows, careers, station, max(section.filled_to, today()))
        assert unmanned - shown_as_unmanned(section, station, on_the_grid=on_the_grid) == set(), after


def busy_spells(dice):
    """Faults lie where changes meet, so they come a few at a time, each with what follows from it."""
    kinds, sequels = [*STEPS, *ALSO], {step: cycle(then) for step, then in STEPS.items()}
    while True:
        shuffled = dice.sample(kinds, len(kinds))
        for first in (shuffled[at : at + 3] for at in range(0, len(kinds), 3)):
            then = [next(sequels[step]) for step in first if step in STEPS]
            yield ["rotate", *first, *dice.sample(then, len(then))]


@pytest.mark.slow
def test_a_year_never_doubles_a_post_or_a_person_and_hides_no_unmanned_shift(world, time_machine):
    dice = Random(SEED)
    section, ends, done = Section(world, dice), today() + DAYS * DAY, Counter()

    def wait(hours):
        time_machine.move_to((timezone.now() + timedelta(hours=hours)).timestamp(), tick=False)
        # As at the start of any request.
        take_effect()
        if dice.random() < 0.2:
            sweep()

    spells = busy_spells(dice)
    while today() < ends:
        for step in next(spells):
            wait(dice.choice([0.25, 0.25, 3, 11, 26]))
            # A refusal, too, must leave everything in order.
            with suppress(NothingToDo, Refusal):
                getattr(section, step)()
                done[step] += 1
            check(section, f"{step} at {timezone.now()}", on_the_grid=dice.random() < 0.1)
        wait(dice.randint(*QUIET_HOURS))
        check(section, f"waiting until {timezone.now()}", on_the_grid=False)
    assert [step for step in chain(STEPS, *STEPS.values()) if not done[step]] == []
    call_command("verify_audit")
