from datetime import time

import pytest
from django.core.management import call_command
from icalendar import Calendar

from competency.certificates.services import suspending, withdrawing
from competency.roster.duties.services import cancel, relieve
from competency.roster.models import Breach, Handover, RefusedDuty, SignOn
from competency.roster.sign_on.services import hand_over, sign_on
from competency.roster.tasks import watch_those_on_duty as job
from core.dates import at, show_moment
from core.staff.authority import refusal_of
from tests.competency.roster.steps import covered, past_the_gate, roster, state_of, told
from tests.competency.steps import certify, in_days, issue, suspend
from tests.core.notices.steps import standing
from tests.pages import text_of
from tests.races import at_once
from tests.world import signer


@pytest.fixture
def clock(time_machine):
    """Moves to a time on 09.03.2027, or so many days after."""
    first = in_days(0)

    def move(hour, minute=0, days=0):
        moment = at(first.replace(day=first.day + days), time(hour, minute))
        time_machine.move_to(moment.timestamp(), tick=False)
        return moment

    return move


@pytest.fixture
def evening(world, clock):
    """Signed on for 14:00 to 22:00, with a certificate that ends at midnight."""
    duty = roster(world, covered(world, days=0), 0, "E")
    _officers = world.ti, world.safety
    clock(14)
    return sign_on(actor=duty.person, duty=duty)


def breaches():
    found = Breach.objects.order_by("starts_at")
    return [(b.reason, show_moment(b.starts_at), b.ends_at and show_moment(b.ends_at)) for b in found]


def test_sign_on_opens_half_an_hour_early_and_closes_at_the_end(world, clock):
    duty = roster(world, covered(world), 0, "E")
    for moment, code in [((13, 29), "too_early"), ((22, 0), "duty_ended")]:
        clock(*moment)
        assert refusal_of(sign_on, actor=duty.person, duty=duty).code == code
    opens = clock(13, 30)
    assert sign_on(actor=world.keeper, duty=duty).at == opens


def test_only_a_standing_operating_duty_of_ones_own_can_be_started(world):
    duty, rest = roster(world, covered(world), 0, "E"), roster(world, covered(world), 0, "R")
    assert refusal_of(sign_on, actor=rest.person, duty=duty).code == "no_authority"
    assert refusal_of(sign_on, actor=rest.person, duty=rest).code == "not_operating"
    cancel(actor=world.keeper, duty=duty)
    assert refusal_of(sign_on, actor=duty.person, duty=duty).code == "duty_closed"


def test_a_refusal_is_kept_shown_and_sent_to_the_ti_once(world, client_of):
    duty, ti = past_the_gate(world, covered(world, days=-1), 0), world.ti
    client = client_of(duty.person)
    for _tap in range(2):
        page = client.post(f"/roster/duties/{duty.pk}/sign-on/", follow=True)
    assert "Sign-on refused. Certificate ends 08.03.2027" in text_of(page)
    assert [(each.reason, each.duty) for each in RefusedDuty.objects.all()] == [("expired", duty)]
    assert (told(ti).count("sign_on_refused"), state_of(duty)) == (1, "blocked")
    assert "(Expired)" in str(ti.notices.get(code="roster.sign_on_refused"))
    assert not SignOn.objects.exists()


def test_an_error_in_the_check_refuses(world, monkeypatch):
    duty, ti = roster(world, covered(world), 0), world.ti
    monkeypatch.setattr("competency.certificates.cover._terms_of", lambda _people: 1 / 0)
    assert refusal_of(sign_on, actor=duty.person, duty=duty).code == "check_failed"
    assert "Could not be checked" in str(ti.notices.get(code="roster.sign_on_refused"))


@pytest.mark.django_db(transaction=True)
def test_two_taps_at_once_make_one_record(world):
    duty = roster(world, covered(world), 0)
    first, second = at_once(*[lambda: sign_on(actor=duty.person, duty=duty)] * 2)
    assert first == second
    at_once(*[lambda: hand_over(actor=duty.person, sign_on=first)] * 2)
    assert Handover.objects.count() == 1


def test_nobody_is_on_two_duties_at_once(world, clock):
    person = covered(world)
    first, second = sign_on(actor=person, duty=roster(world, person, 0)), roster(world, person, 0, "E")
    clock(14)
    assert refusal_of(sign_on, actor=person, duty=second).code == "still_on_duty"
    hand_over(actor=person, sign_on=first)
    assert sign_on(actor=person, duty=second).duty == second


def test_the_relief_may_take_over_but_a_colleague_may_not(world, evening, clock):
    colleague, relief = (roster(world, covered(world), 0, code) for code in "EN")
    sign_on(actor=colleague.person, duty=colleague)
    clock(21, 50)
    for stranger in (colleague.person, relief.person):
        assert refusal_of(hand_over, actor=stranger, sign_on=evening).code == "no_authority"
    sign_on(actor=relief.person, duty=relief)
    assert hand_over(actor=relief.person, sign_on=evening) == hand_over(actor=relief.person, sign_on=evening)


def test_the_job_warns_then_records_a_breach_and_tells_each_once(world, evening, clock):
    clock(21, 55)
    job()
    assert told(evening.person) == []
    for moment in [(22, 0), (22, 5), (0, 5, 1), (0, 10, 1)]:
        clock(*moment)
        job()
    assert told(evening.person) == told(world.keeper) == ["cover_ending", "cover_lost"]
    assert (told(world.ti), told(world.safety)) == (["cover_ending", "breach", "cover_lost"], ["breach"])
    clock(0, 40, 1)
    hand_over(actor=evening.person, sign_on=evening)
    assert breaches() == [("expired", "10.03.2027 00:00", "10.03.2027 00:40")]
    call_command("verify_audit")


def test_handing_over_in_time_is_no_breach(evening, clock):
    clock(23, 59)
    hand_over(actor=evening.person, sign_on=evening)
    clock(1, days=1)
    job()
    assert breaches() == told(evening.person) == []


def test_a_suspension_past_the_rostered_end_tells_at_once(world, evening, clock):
    clock(22, 30)
    suspension = suspend(world.ti, evening.person)
    assert told(evening.person) == told(world.keeper) == ["cover_lost"]
    clock(23)
    suspending.reinstate(signer=signer(world.ti), suspension=suspension, reason="Cleared")
    clock(0, 15, 1)
    hand_over(actor=world.keeper, sign_on=evening)
    assert breaches() == [
        ("suspended", "09.03.2027 22:30", "09.03.2027 23:00"),
        ("expired", "10.03.2027 00:00", "10.03.2027 00:15"),
    ]


@pytest.mark.parametrize(
    ("act", "reason"), [(withdrawing.revoke, "revoked"), (withdrawing.void, "no_certificate")]
)
def test_a_withdrawal_under_way_is_a_breach_until_the_relief_takes_over(world, evening, clock, act, reason):
    clock(16)
    act(signer=signer(world.principal), certificate=evening.person.certificates.get(), reason="Found unfit")
    assert told(world.keeper) == ["relief_now"]
    clock(16, 20)
    relief = relieve(actor=world.keeper, duty=evening.duty, person=covered(world))
    sign_on(actor=relief.person, duty=relief)
    hand_over(actor=relief.person, sign_on=evening)
    assert breaches() == [(reason, "09.03.2027 16:00", "09.03.2027 16:20")]


@pytest.mark.parametrize(
    "renew", [issue, lambda world, person: certify(world, person, issued_on=in_days(-1))]
)
def test_later_cover_ends_a_breach_that_no_job_saw_and_never_erases_it(world, evening, clock, renew):
    clock(2, days=1)
    renew(world, evening.person)
    clock(3, days=1)
    hand_over(actor=evening.person, sign_on=evening)
    assert breaches() == [("expired", "10.03.2027 00:00", "10.03.2027 02:00")]


def test_the_list_is_right_with_the_jobs_stopped_and_keeps_to_its_scope(
    world, evening, clock, client_of, api_of
):
    clock(1, days=1)
    [breach] = api_of(world.safety).get("/api/v1/breaches/?going_on=true").json()["results"]
    assert (breach["starts_at"], breach["ends_at"]) == ("2027-03-10T00:00:00+05:30", None)
    assert evening.person.name in text_of(client_of(world.ti).get("/roster/breaches/?q=JPA&reason=expired"))
    assert evening.person.name not in text_of(client_of(world.other.ti).get("/roster/breaches/"))
    assert "On duty while not cleared" in text_of(client_of(world.keeper).get("/"))


def test_a_forgotten_handover_is_marked_and_its_breach_stays_on_record(world, evening, clock, client_of):
    real = clock(22, 5)
    clock(8, days=1)
    assert refusal_of(hand_over, actor=evening.person, sign_on=evening, at=real).code == "no_authority"
    client, url = client_of(world.keeper), f"/roster/duties/{evening.duty_id}/forgotten-handover/"
    assert "must come after the sign-on" in text_of(client.post(url, {"day": "9.3.2027", "at": "13:00"}))
    assert "has not come yet" in text_of(client.post(url, {"day": "10.3.2027", "at": "22:05"}))
    client.post(url, {"day": "9.3.2027", "at": "22:05"})
    assert "already handed over" in text_of(client.post(url, {"day": "9.3.2027", "at": "22:10"}))
    assert breaches() == [("expired", "10.03.2027 00:00", "10.03.2027 00:00")]
    assert told(world.safety) == ["breach", "breach_shortened"]
    assert "22:05. Handover entered afterwards by Jaipur keeper" in text_of(client.get("/roster/breaches/"))


def test_the_api_signs_on_and_hands_over(world, api_of):
    duty = roster(world, covered(world), 0)
    api, stranger = api_of(duty.person), api_of(covered(world))
    assert stranger.post("/api/v1/sign-ons/", {"duty": duty.pk}).status_code == 400
    made = api.post("/api/v1/sign-ons/", {"duty": duty.pk}).json()
    assert api.get("/api/v1/sign-ons/?on_duty=true").json()["results"] == [made]
    url = f"/api/v1/sign-ons/{made['id']}/hand-over/"
    assert stranger.post(url).status_code == 404
    assert api.post(url).json()["entered_afterwards"] is False
    assert api.get("/api/v1/sign-ons/?on_duty=true").json()["results"] == []


def test_the_calendar_has_ones_own_duties_and_keeps_text_as_text(world, client_of):
    station = world.add_place("station", "नया; Yard, END:VEVENT", world.section, code="NY")
    person = covered(world)
    roster(world, person, 1, "N", station=station, actor=world.ti)
    cancel(actor=world.keeper, duty=roster(world, person, 2, "R"))
    roster(world, covered(world))
    night, rest = Calendar.from_ical(client_of(person).get("/roster/mine/duties.ics").content).walk("VEVENT")
    assert night["dtstart"].to_ical() == b"20270310T163000Z"
    assert "नया; Yard, END:VEVENT" in night["location"]
    assert (rest["status"], rest["dtstart"].to_ical()) == ("CANCELLED", b"20270311")


def test_the_home_page_stops_asking_for_a_relief_once_one_is_chosen(world, client_of):
    duty, keeper = roster(world, covered(world), 0), client_of(world.keeper)
    sign_on(actor=duty.person, duty=duty)
    suspend(world.ti, duty.person)
    assert "Choose a reliever" in text_of(keeper.get("/"))
    relieve(actor=world.keeper, duty=duty, person=covered(world))
    home = text_of(keeper.get("/"))
    assert "On duty while not cleared" in home
    assert "A reliever is chosen" in home
    assert "Choose a reliever" not in home


def test_the_dutys_page_leads_from_sign_on_to_handover(world, client_of):
    duty = roster(world, covered(world), 0)
    client, url = client_of(world.keeper), duty.get_absolute_url()
    assert "Sign on" in text_of(client.get(url))
    page = client.post(f"{url}sign-on/", {"shown": duty.pk}, follow=True)
    assert "Enter a forgotten handover" in text_of(page)
    suspend(world.ti, duty.person)
    assert "On duty while not cleared" in text_of(client.get(url))
    page = client.post(f"{url}hand-over/", {"shown": duty.pk}, follow=True)
    assert "Breach 09.03.2027 09:00" in text_of(page)


@pytest.mark.parametrize(("minute", "asks"), [(29, True), (30, False)])
def test_a_handover_asks_first_until_the_last_half_hour(evening, clock, client_of, minute, asks):
    clock(21, minute)
    client, url = client_of(evening.person), f"{evening.duty.get_absolute_url()}hand-over/"
    assert ("This duty runs to 09.03.2027 22:00." in text_of(client.post(url, follow=True))) == asks
    assert Handover.objects.exists() != asks
    client.post(url, {"sure": "1"})
    assert Handover.objects.get().at == clock(21, minute)


def test_a_warning_gives_way_to_a_call_for_relief_and_that_to_the_handover(world, evening, clock):
    for moment, code in [((22, 5), "cover_ending"), ((0, 5, 1), "cover_lost")]:
        clock(*moment)
        job()
        assert standing(world.keeper, "roster.") == [code]
    clock(0, 40, 1)
    hand_over(actor=evening.person, sign_on=evening)
    assert (standing(world.keeper, "roster."), standing(world.ti, "roster.")) == ([], ["breach"])


def test_a_warning_ends_with_a_renewal(world, evening, clock):
    clock(22, 5)
    job()
    clock(22, 10)
    issue(world, evening.person)
    assert (told(world.keeper), standing(world.keeper, "roster.")) == (["cover_ending"], [])


def test_a_call_for_relief_outlasts_the_duty_while_it_is_still_worked(world, evening, clock):
    clock(16)
    suspend(world.ti, evening.person)
    clock(22, 30)
    assert standing(world.keeper, "roster.") == standing(evening.person, "roster.") == ["relief_now"]
    hand_over(actor=world.keeper, sign_on=evening)
    assert standing(world.keeper, "roster.") == standing(evening.person, "roster.") == []
