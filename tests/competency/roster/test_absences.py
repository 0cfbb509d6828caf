from datetime import datetime

import pytest

from competency.roster.absences import services
from competency.roster.absences.queries import effect_of
from competency.roster.absences.review import review_of
from competency.roster.cautions.long_absence import special_medicals
from competency.roster.cautions.queries import cautions_for
from competency.roster.displacement.queries import displaced_by
from competency.roster.duties.services import assign_all, cancel
from competency.roster.duties.wanted import Wanted
from competency.roster.models import Absence, Duty
from competency.roster.relief.openings import Choice
from competency.roster.station_setup.services import set_posts
from core.dates import INDIA, show_day
from core.errors import Refusal
from core.staff.services.policy import change_policy
from tests.competency.medicals.steps import recorded
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days, suspend
from tests.world import SERVER


@pytest.fixture(autouse=True)
def _mid_morning(time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 9, tzinfo=INDIA).timestamp())


@pytest.fixture
def asha(world):
    """On the morning shift for the next three days."""
    person = covered(world, name="Asha")
    for day in (1, 2, 3):
        roster(world, person, day)
    return person


def away(world, person, first=1, last=3, kind="leave", by=None):
    days = {"first_day": in_days(first), "last_day": in_days(last)}
    relievers = by and [Choice(each, by, True) for each in effect_of(world.ti, person, **days).openings]
    return services.enter_absence(actor=world.ti, person=person, kind=kind, relievers=relievers, **days)


def codes(person):
    return "".join(person.duties.filter(state="active").values_list("code", flat=True))


def morning_posts(world, number):
    set_posts(actor=SERVER, station=world.station, code="M", posts={"sm": number})


@pytest.mark.parametrize("posts", [0, 1])
def test_cancelling_brings_back_the_duties_and_the_reliever_s_rest_day(world, asha, posts):
    morning_posts(world, posts)
    roster(world, bhanu := covered(world), 2, "R")
    absence = away(world, asha, by=bhanu)
    assert (codes(asha), codes(bhanu)) == ("LLL", "MMM")
    done = services.cancel_absence(actor=world.keeper, absence=absence)
    assert (codes(asha), codes(bhanu), done.left_off) == ("MMM", "R", [])
    assert displaced_by(absence.cause) == []
    with pytest.raises(Refusal, match="already cancelled"):
        services.cancel_absence(actor=world.keeper, absence=absence)


def test_shortening_and_extending_touch_only_their_days(world, asha):
    absence = away(world, asha, by=(bhanu := covered(world)))
    services.shorten_absence(actor=world.ti, absence=absence, last_day=in_days(1))
    assert (codes(asha), codes(bhanu)) == ("LMM", "M")
    services.extend_absence(actor=world.ti, absence=absence, last_day=in_days(2))
    assert (codes(asha), codes(bhanu)) == ("LLM", "M")
    services.cancel_absence(actor=world.ti, absence=absence)
    assert (codes(asha), codes(bhanu)) == ("MMM", "")


@pytest.mark.parametrize("posts", [0, 2])
def test_a_reliever_stays_while_the_shift_still_needs_one(world, asha, posts):
    morning_posts(world, posts)
    roster(world, chetan := covered(world))
    absence = away(world, asha, 1, 1, by=(bhanu := covered(world)))
    other = away(world, chetan, 1, 1)
    services.cancel_absence(actor=world.ti, absence=absence)
    assert (codes(asha), codes(bhanu)) == ("MMM", "M")
    services.cancel_absence(actor=world.ti, absence=other)
    assert (codes(chetan), codes(bhanu)) == ("M", "")


@pytest.mark.parametrize("posts", [0, 1])
def test_a_shift_given_on_the_roster_is_not_doubled(world, asha, posts):
    morning_posts(world, posts)
    absence = away(world, asha)
    roster(world, covered(world), 2)
    [(duty, refusal)] = services.cancel_absence(actor=world.ti, absence=absence).left_off
    assert (duty.day, refusal.code, codes(asha)) == (in_days(2), "post_taken", "MM")


@pytest.mark.parametrize("posts", [0, 1])
def test_a_reliever_back_from_leave_does_not_double_the_holder(world, asha, posts):
    morning_posts(world, posts)
    first = away(world, asha, by=(bhanu := covered(world)))
    second = away(world, bhanu, by=(chetan := covered(world)))
    services.cancel_absence(actor=world.ti, absence=first)
    services.cancel_absence(actor=world.ti, absence=second)
    assert (codes(asha), codes(bhanu), codes(chetan)) == ("MMM", "", "")


def test_what_the_gate_refuses_stays_with_its_reliever(world, asha):
    absence = away(world, asha, by=(bhanu := covered(world)))
    suspend(world.ti, asha)
    done = services.cancel_absence(actor=world.ti, absence=absence)
    assert (len(done.left_off), codes(asha), codes(bhanu)) == (3, "", "MMM")


def test_a_refused_reliever_saves_nothing(world, asha):
    with pytest.raises(Refusal):
        away(world, asha, by=covered(world, days=1))
    assert (codes(asha), Absence.objects.count()) == ("MMM", 0)


def test_a_spare_hand_needs_no_reliever(world, asha):
    morning_posts(world, 1)
    roster(world, covered(world), 2)
    openings = effect_of(world.ti, asha, in_days(1), in_days(3)).openings
    assert [each.day for each in openings] == [in_days(1), in_days(3)]


def test_sickness_keeps_work_begun_and_is_leave_to_colleagues(world, asha, client_of):
    roster(world, asha, 0)
    absence = away(world, asha, -1, 2, "sick")
    assert codes(asha) == "MLLM"
    assert client_of(world.sm).get(absence.get_absolute_url()).status_code == 404
    assert "Sick" not in client_of(world.snt).get(asha.get_absolute_url()).text
    assert "Sick leave" in client_of(world.ti).get(asha.get_absolute_url()).text
    assert "taken these days" not in client_of(asha).get(absence.get_absolute_url()).text


@pytest.mark.parametrize(
    ("first", "last", "code"),
    [
        (3, 5, "already_away"),
        (8, 10, "on_course"),
        (6, 5, "ends_before_start"),
        (-3, -1, "past_day"),
        (20, 386, "too_long"),
    ],
)
def test_days_that_cannot_be_given(world, asha, first, last, code):
    away(world, asha)
    nominate(world, add_course(world), asha)
    with pytest.raises(Refusal) as refused:
        away(world, asha, first, last)
    assert refused.value.code == code


def test_a_day_of_an_absence_is_changed_only_through_it(world, asha):
    away(world, asha)
    with pytest.raises(Refusal, match="Shorten or cancel"):
        cancel(actor=world.ti, duty=asha.duties.filter(code="L").first())


def test_a_course_names_the_leave_first_and_offers_it_back(world, asha, client_of):
    away(world, asha, 1, 2)
    course, client = add_course(world, starts=2, days=2), client_of(world.ti)
    address, sent = f"{course.get_absolute_url()}nominate/", {"someone": asha.employee_id}
    page = client.post(address, sent)
    assert (show_day(in_days(2)) in page.text, course.bookings.count()) == (True, 0)
    client.post(address, sent | {"over_leave": page.context["form"].leave_mark})
    assert codes(asha) == "LTT"
    offer = client.post(f"/refreshers/bookings/{course.bookings.get().pk}/withdraw/").url
    assert "Bring them back" in client.get(offer).text
    client.post(offer)
    assert codes(asha) == "LLM"


def test_leave_cancelled_under_a_course_does_not_come_back_after_it(world, asha, client_of):
    absence = away(world, asha)
    [booking] = nominate(world, course := add_course(world, starts=2, days=2), asha)
    services.cancel_absence(actor=world.ti, absence=absence)
    client_of(world.principal).post(f"{course.get_absolute_url()}cancel/", {"reason": "No hall"})
    link = world.keeper.notices.get(code="roster.back_from_course").link
    assert link == f"/roster/bookings/{booking.pk}/bring-back/"
    client_of(world.keeper).post(link)
    assert codes(asha) == "MMM"


def test_a_long_absence_warns_until_a_medical_follows_it(world, client_of, time_machine):
    person = covered(world)
    away(world, person, -84, 0, "sick")
    assign_all(actor=SERVER, wanted=[Wanted(person, world.station, in_days(day), "L") for day in range(1, 6)])
    assert special_medicals([person.pk], in_days(30)) == {}
    assert review_of(world.ti, person, in_days(6), in_days(6)).special_medical.days_away == 91
    away(world, person, 6, 6)
    duty = roster(world, person, 9)
    assert "special_medical" in [each.code for each in cautions_for([duty])[duty.pk]]
    assert "Special medical due" in client_of(world.ti).get("/").text
    change_policy(actor=SERVER, special_medical_days=91)
    assert special_medicals([person.pk], in_days(30)) == {}
    change_policy(actor=SERVER, special_medical_days=90)
    recorded(world, person, days=0)
    assert special_medicals([person.pk], in_days(30))
    time_machine.shift(7 * 86400)
    recorded(world, person, days=0)
    assert special_medicals([person.pk], in_days(30)) == {}


def test_plain_leave_days_alone_make_a_long_absence(world):
    person = covered(world)
    assign_all(actor=SERVER, wanted=[Wanted(person, world.station, in_days(day), "L") for day in range(91)])
    assert special_medicals([person.pk], in_days(91))[person.pk][0].back_on == in_days(91)


def test_the_pages_relieve_later_shorten_cancel_and_bring_back(world, asha, client_of):
    bhanu, client, address = covered(world), client_of(world.keeper), away(world, asha).get_absolute_url()
    assert "Unmanned" in client.get(address).text
    client.post(f"{address}relieve/", client.get(f"{address}relieve/").context["form"].initial)
    assert bhanu.name in client.get(address).text
    review = client.post(f"{address}last-day/", {"last_day": show_day(in_days(2))}).url
    assert bhanu.name in client.get(review).text
    client.post(review, {"bring_back": "on"})
    assert (codes(asha), codes(bhanu)) == ("LLM", "MM")
    client.post(f"{address}cancel/")
    assert (codes(asha), codes(bhanu)) == ("M", "MM")
    client.post(f"{address}bring-back/")
    assert (codes(asha), codes(bhanu)) == ("MMM", "")


def test_the_api_takes_back_its_own_proposal(world, asha, api_of):
    bhanu, api = covered(world), api_of(world.ti)
    roster(world, bhanu, 3, "E")
    asked = {
        "employee_id": asha.employee_id,
        "kind": "leave",
        "first_day": in_days(1),
        "last_day": in_days(3),
    }
    proposed = api.post("/api/v1/absences/", asked | {"dry_run": True}, format="json").json()["relievers"]
    assert [each["employee_id"] for each in proposed] == [bhanu.employee_id, bhanu.employee_id, None]
    assert not Duty.objects.filter(kind="leave").exists()
    twice = api.post("/api/v1/absences/", asked | {"relievers": proposed * 2}, format="json")
    assert twice.json()["error"]["code"] == "not_empty"
    made = api.post("/api/v1/absences/", asked | {"relievers": proposed}, format="json").json()
    address = f"/api/v1/absences/{made['id']}/"
    assert api.get("/api/v1/absences/", {"employee_id": asha.employee_id}).json()["results"] == [made]
    assert api_of(world.other.ti).get("/api/v1/absences/").json()["results"] == []
    assert api_of(asha).post(f"{address}cancel/").status_code == 403
    assert api.post(f"{address}extend/", {"last_day": in_days(4)}).status_code == 201
    assert len(api.post(f"{address}shorten/", {"last_day": in_days(1)}).json()["released"]) == 1
    assert api.post(f"{address}cancel/", {"bring_back": False}, format="json").json()["back"] == []
    assert (codes(asha), codes(bhanu)) == ("MM", "ME")
