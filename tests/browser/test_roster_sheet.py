import re
from datetime import time

import pytest
from django.urls import reverse

from competency.roster.duties.services import assign_all
from competency.roster.duties.wanted import Wanted
from competency.roster.rules import month_of
from core.dates import DAY, today
from tests.browser.steps import check_page
from tests.competency.roster.steps import covered
from tests.world import SERVER


def test_a_keeper_sets_a_post_sees_it_empty_and_prints_the_month_on_one_sheet(world, visit):
    days = month_of(today() + 31 * DAY)
    grid = reverse("roster:station", args=[world.station.pk], query={"day": days[0], "month": 1})
    page = visit(world.keeper, reverse("roster:setup", args=[world.station.pk]))
    page.get_by_role("link", name="Change N").click()
    page.get_by_label("MTS").fill("1")
    page.get_by_role("button", name="Save").click()
    page.get_by_text("1 MTS").wait_for()

    # With the row of empty posts, these are the most that each size of print takes.
    for more in (13, 5, 7, 9):
        people = [covered(world) for _ in range(more)]
        wanted = [Wanted(person, world.station, days[0], "", time(8), time(16)) for person in people]
        assign_all(actor=SERVER, wanted=wanted)
        page.goto(grid)
        assert page.get_by_role("link", name="Unmanned shift: MTS").count() == len(days)
        pdf = page.pdf(prefer_css_page_size=True)
        [(width, height)] = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", pdf)
        assert (int(width), int(height)) == pytest.approx((842, 595), abs=1)
    page.goto(reverse("roster:station", args=[world.station.pk]))
    check_page(page)
