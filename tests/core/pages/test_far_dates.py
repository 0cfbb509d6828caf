from datetime import date, datetime

import pytest

from core.api import Day
from core.api.far_dates import FarDatesInput
from core.dates import INDIA, Usual
from core.errors import Refusal
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField
from tests.competency.refreshers.steps import add_course
from tests.competency.steps import in_days
from tests.pages import text_of


class OrderForm(FarDatesForm):
    usual = {"day": Usual()}
    day = DayField(required=False)


class OrderInput(FarDatesInput):
    usual = {"day": Usual()}
    day = Day()


@pytest.fixture(autouse=True)
def _today(time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 6, tzinfo=INDIA).timestamp())


@pytest.mark.parametrize("typed", ["", "09.03.2027", "01.12.2026", "01.12.2027"])
def test_a_near_date_is_not_questioned(typed):
    form = OrderForm({"day": typed})
    assert form.is_valid()
    assert "confirm" not in form.fields


@pytest.mark.parametrize(
    ("typed", "said"), [("09.03.2062", "is 35\xa0years from now"), ("09.03.2026", "was 1\xa0year ago")]
)
def test_a_far_date_is_taken_only_with_the_tick(typed, said):
    asked = OrderForm({"day": typed})
    assert asked.errors == {"day": [f"{typed} {said}. Is the year right?"]}
    assert "Yes, the year is right" in str(asked)
    ticked = OrderForm({"day": typed, "confirm": "on"})
    assert ticked.is_valid()
    assert list(ticked.cleaned_data) == ["day"]


def test_a_far_date_that_is_on_record_is_not_asked_again():
    assert OrderForm({"day": "09.03.2062"}, initial={"day": date(2062, 3, 9)}).is_valid()


def test_the_api_takes_confirm():
    with pytest.raises(Refusal, match="confirm") as refused:
        OrderInput(data={"day": "2062-03-09"}).is_valid()
    assert (refused.value.code, refused.value.field) == ("far_off_date", "day")
    confirmed = OrderInput(data={"day": "2062-03-09", "confirm": True})
    assert confirmed.is_valid()
    assert confirmed.validated_data == {"day": date(2062, 3, 9)}


@pytest.mark.parametrize("days", [-355, 375])
def test_a_course_moved_by_a_year_is_questioned(world, api_of, client_of, days):
    course = add_course(world)
    moved = {"first_day": in_days(days), "last_day": in_days(days + 2), "seats": 2}
    page = client_of(world.principal).post(f"/refreshers/{course.pk}/change/", moved)
    assert "Is the year right?" in text_of(page)
    api, url = api_of(world.principal), f"/api/v1/courses/{course.pk}/"
    assert api.patch(url, moved).json()["error"]["code"] == "far_off_date"
    assert api.patch(url, moved | {"confirm": True}).json()["first_day"] == str(in_days(days))
