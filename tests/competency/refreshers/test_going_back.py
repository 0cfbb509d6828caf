from django.urls import reverse

from competency.refreshers.models import Course
from core.dates import show_day
from tests.competency.refreshers.steps import sat_course
from tests.competency.steps import in_days
from tests.pages import text_of


def test_a_course_that_is_saved_again_is_listed_once(world, client_of):
    client, url = client_of(world.principal), reverse("refreshers:add")
    days = {"first_day": show_day(in_days(10)), "last_day": show_day(in_days(12))}
    course = {"institute": world.institute.pk, "cadre": world.sm.cadre, "seats": 5, **days}
    client.post(url, course)
    assert "already listed" in text_of(client.post(url, course))
    client.post(url, course | {"cadre": world.mts.cadre})
    assert sorted(Course.objects.values_list("cadre", flat=True)) == ["mts", "sm"]


def test_going_back_after_signing_the_results_shows_the_course(world, client_of):
    address = sat_course(world, world.sm, "passed", 80).course.get_absolute_url()
    assert client_of(world.principal).get(f"{address}results/").url == address
