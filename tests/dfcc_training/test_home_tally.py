"""The home page counts in Python what the staff list selects in SQL, and the two agree."""

from competency.certificates.models import Standing
from competency.certificates.rules.status import NOT_CLEARED, Status
from dfcc_training.portal.home.tally import Tally
from dfcc_training.portal.staff_list.headings import Headings
from tests.competency.extensions.steps import case_at
from tests.competency.roster.steps import covered


def test_each_heading_lists_those_whom_the_staff_list_does(world):
    for days in (-1, 0, 90, 91):
        covered(world, days=days)
    for days_left in (-60, 2, 25):
        case_at(world, "granted", world.person(), days_left=days_left)
    world.person()
    tally, staff = Tally(world.ti), Headings(Standing.objects.visible_to(world.ti).in_service())
    for heading in (NOT_CLEARED, Status.DUE, Status.ON_EXTENSION):
        listed = {each.pk for each in staff.listed_under(heading)}
        assert listed
        assert {each.pk for each in tally.listed_under(heading)} == listed
    assert tally.by_place.total() == staff.standings.count()
