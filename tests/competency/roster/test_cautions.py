from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from competency.roster.cautions.queries import cautions_for
from competency.roster.models import Duty
from quizzes.rulebook.models import Acknowledgement, Book, Slip
from tests.competency.requirements.steps import assured, examined
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.pages import text_of


def codes(duty):
    return [caution.code for caution in cautions_for([duty])[duty.pk]]


def test_a_short_rest_is_saved_and_then_shown_on_pages_and_in_the_api(world, client_of, api_of):
    person, keeper = covered(world), client_of(world.keeper)
    evening = roster(world, person, 1, "E", actor=world.ti, station=world.next_station)
    entered = {"person": person.employee_id, "day": "11.03.2027", "code": "M"}
    saved = keeper.post(f"/roster/stations/{world.station.pk}/add/", entered, follow=True)
    warning = "Rest before this duty is 8 h. It should be at least 10 h."
    assert warning in text_of(saved)
    morning = Duty.objects.get(code="M")
    page = text_of(keeper.get(morning.get_absolute_url()))
    assert warning in page
    assert "Indian Railways practice" in page
    shown = api_of(world.keeper).get(f"/api/v1/duties/{morning.pk}/").json()
    assert (shown["status"], shown["cautions"]) == ("active", [{"code": "short_rest", "message": warning}])
    api_of(world.ti).post(f"/api/v1/duties/{evening.pk}/cancel/")
    assert codes(morning) == []


def test_the_administrator_sets_the_limits(world, api_of):
    person = covered(world)
    roster(world, person, 1, "E")
    morning = roster(world, person, 2, "M")
    admin = api_of(world.admin)
    assert admin.patch("/api/v1/settings/", {"rest_between_hours": 25}).status_code == 400
    admin.patch("/api/v1/settings/", {"rest_between_hours": 8, "weekly_work_hours": 7})
    assert codes(morning) == ["long_hours"]


def test_a_medical_kept_on_the_persons_page_warns_only_of_operating_duty(world, client_of):
    person = covered(world)
    duties = [roster(world, person, days, code) for days, code in [(1, "M"), (2, "M"), (3, "R")]]
    details = {"employee_id": person.employee_id, "name": person.name, "post": "SM", "grade": "E1"}
    address = reverse("staff:change_person", args=[person.pk])
    client_of(world.admin).post(address, details | {"medical_due_on": "10.03.2027"})
    assert [codes(duty) for duty in duties] == [[], ["medical_overdue"], []]


def test_duties_asked_about_together_each_have_their_own_warnings(world):
    away, overdue = covered(world), covered(world)
    for person in (away, overdue):
        assured(person, world.station, days=0)
    examined(overdue, due_in=3)
    duties = [
        roster(world, away, 1),
        roster(world, away, 20),
        roster(world, overdue, 1),
        roster(world, overdue, 5),
    ]
    found = [[caution.code for caution in cautions] for cautions in cautions_for(duties).values()]
    assert found == [codes(duty) for duty in duties] == [[], ["assurance_due"], [], ["medical_overdue"]]


def test_a_slip_warns_until_it_is_acknowledged(world):
    duty, now = roster(world, covered(world)), timezone.now()
    slip = Slip.objects.create(book=Book.objects.create(), number=4, published_at=now, circulated_at=now)
    assert cautions_for([duty])[duty.pk][0].message == "Not yet acknowledged: Correction slip 4."
    Acknowledgement.objects.create(slip=slip, person=duty.person, at=now)
    assert codes(duty) == []


def test_more_duties_take_no_more_statements(world):
    def statements(people):
        for _ in range(people):
            roster(world, covered(world, medical_due_on=in_days(-1)))
        with CaptureQueriesContext(connection) as made:
            cautions_for(Duty.objects.all())
        return len(made)

    assert statements(1) == statements(3)
