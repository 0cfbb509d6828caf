from datetime import datetime

from competency.roster.sign_on.services import sign_on
from core.dates import INDIA
from core.staff.roles import PlaceKind, Role
from dfcc_training.portal.home.picture import picture_for
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import suspend
from tests.pages import text_of


def test_the_whole_railway_has_a_bar_for_each_unit_with_the_worst_first(world):
    for days, place in ((400, world.station), (400, world.unit), (-1, world.other.station), (400, None)):
        covered(world, days=days, place=place)
    auditor = world.officer(Role.AUDITOR, None)
    picture = picture_for(auditor)
    assert [(bar.place, dict(bar.counts)) for bar in picture.bars] == [
        (world.other.unit, {"all": 1, "not_cleared": 1}),
        (world.unit, {"all": 2}),
    ]


def test_a_bars_parts_lie_end_to_end(world):
    for days in (400, 400, 30, -1):
        covered(world, days=days)
    [bar] = picture_for(world.safety).bars
    assert [part[1:] for part in bar.parts] == [
        (1, "0.00", "25.00"),
        (1, "25.00", "25.00"),
    ]


def test_a_long_picture_keeps_the_worst_and_counts_the_rest(world):
    sections = [world.add_place(PlaceKind.SECTION, f"Section {number}", world.unit) for number in range(10)]
    for section in sections:
        covered(world, days=-1 if section == sections[-1] else 400, place=section)
    picture = picture_for(world.safety)
    assert (picture.bars[0].place, len(picture.bars), picture.left_out) == (sections[-1], 8, 2)


def test_safety_is_shown_first_who_is_on_duty_without_cover(world, client_of, time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 6, 5, tzinfo=INDIA).timestamp())
    person, warning = covered(world), "On duty while not cleared"
    sign_on(actor=person, duty=roster(world, person, days=0))
    assert warning not in text_of(client_of(world.safety).get("/"))
    suspend(world.ti, person)
    assert warning in text_of(client_of(world.safety).get("/"))
    assert warning not in text_of(client_of(world.other.safety).get("/"))
