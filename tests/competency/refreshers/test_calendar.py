import pytest
from django.core.management import call_command

from competency.refreshers.calendar.services import Series, draft, take_back
from competency.refreshers.models import Calendar, Course
from core.dates import show_day
from core.errors import Refusal
from tests.competency.refreshers.kinds import add_kind, make_calendar
from tests.competency.refreshers.steps import add_course, nominate, states
from tests.competency.steps import in_days
from tests.forms import form_of


def test_a_calendar_is_previewed_and_then_made_less_what_is_unticked(world, client_of):
    kind, client = add_kind(world), client_of(world.instructor)
    address = f"/refreshers/institutes/{world.institute.pk}/calendar/"
    row = {"first_day": show_day(in_days(7)), "days": 12, "seats": 30, "every_weeks": 4}
    typed = {f"{kind.pk}-{name}": value for name, value in row.items()}
    preview = client.post(address, form_of(client.get(address)) | typed)
    assert (preview.context["new"], Course.objects.count()) == (13, 0)
    keys = [each.key for each in preview.context["drafted"]]
    assert "Repeat every" in client.post(address, form_of(preview) | {"edit": ""}).text
    made = client.post(address, form_of(preview) | {"only": keys[1:]}, follow=True)
    assert "Courses listed: 12" in made.text
    first = Course.objects.earliest("first_day")
    assert (first.first_day, first.last_day, first.seats, first.kind) == (in_days(35), in_days(46), 30, kind)
    call_command("verify_audit")


def test_making_it_twice_adds_nothing_and_a_stored_refresher_is_not_doubled(world):
    kind = add_kind(world)
    add_course(world, starts=20)
    assert make_calendar(world, kind).courses.count() == 2
    assert make_calendar(world, kind) is None
    assert (Calendar.objects.count(), Course.objects.count()) == (1, 3)


@pytest.mark.parametrize(
    ("begins", "until", "code"),
    [(-1, 90, "outside_calendar"), (400, 90, "outside_calendar"), (5, 3650, "too_far")],
)
def test_a_mistyped_year_is_refused(world, begins, until, code):
    series = [Series(add_kind(world), in_days(begins), days=5, seats=10)]
    with pytest.raises(Refusal) as refused:
        draft(actor=world.principal, institute=world.institute, series=series, until=in_days(until))
    assert refused.value.code == code


def test_taking_back_spares_a_course_that_has_nominees(world, client_of):
    kind, client = add_kind(world), client_of(world.principal)
    calendar = make_calendar(world, kind)
    booked = calendar.courses.first()
    nominate(world, booked, world.sm)
    assert list(client.get(f"{calendar.get_absolute_url()}take-back/").context["staying"]) == [booked]
    assert len(take_back(actor=world.principal, calendar=calendar, reason="Wrong weeks")) == 2
    assert take_back(actor=world.principal, calendar=calendar, reason="Wrong weeks") == []
    assert states(booked) == ["booked"]
    assert list(client.get("/refreshers/past/").context["page"]) == []
    assert make_calendar(world, kind).courses.count() == 2


def test_the_api_previews_makes_and_takes_back(world, api_of):
    series = [{"kind": add_kind(world).pk, "first_day": in_days(1), "days": 3, "seats": 9, "every_weeks": 1}]
    body = {"institute": world.institute.pk, "until": in_days(8), "series": series}
    api, address = api_of(world.instructor), "/api/v1/course-calendars/"
    assert api_of(world.ti).post(address, body, format="json").status_code in (400, 403)
    assert len(api.post(f"{address}preview/", body, format="json").json()["courses"]) == 2
    made = api.post(address, body, format="json").json()
    assert api.post(address, body, format="json").status_code == 204
    api.post(f"{address}{made['id']}/take-back/", {"reason": "Wrong weeks"})
    assert list(Course.objects.values_list("cancelled", flat=True)) == [True, True]
