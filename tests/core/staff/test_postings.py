import pytest
from django.urls import reverse

from core.dates import show_day
from core.staff.models import Posting
from tests.competency.steps import in_days
from tests.pages import text_of


@pytest.mark.parametrize(("page", "field"), [("add_person", "posted_on"), ("transfer", "first_day")])
def test_the_form_says_that_a_posting_cannot_be_in_the_future(world, client_of, page, field):
    address = reverse(f"staff:{page}", args=[world.sm.pk] if page == "transfer" else [])
    client, place, before = client_of(world.admin), world.other.station, Posting.objects.count()
    assert "Today or earlier" in text_of(client.get(address))
    entered = {"employee_id": "777", "name": "Asha", "place": place.pk, field: show_day(in_days(1))}
    errors = client.post(address, entered).context["form"].errors
    assert errors == {field: ["Enter a posting once the person has joined."]}
    assert Posting.objects.count() == before
