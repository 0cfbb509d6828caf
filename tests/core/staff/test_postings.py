from django.urls import reverse

from core.dates import show_day
from core.staff.models import Posting
from tests.competency.steps import in_days
from tests.pages import text_of


def test_the_form_says_that_a_first_posting_cannot_be_in_the_future(world, client_of):
    address = reverse("staff:add_person")
    client, place, before = client_of(world.admin), world.other.station, Posting.objects.count()
    assert "Today or earlier" in text_of(client.get(address))
    entered = {"employee_id": "777", "name": "Asha", "place": place.pk, "posted_on": show_day(in_days(1))}
    errors = client.post(address, entered).context["form"].errors
    assert errors == {"posted_on": ["Enter a posting once the person has joined."]}
    assert Posting.objects.count() == before
