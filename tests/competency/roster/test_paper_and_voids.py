import re
from datetime import timedelta

import pytest
from django.core.management import call_command
from django.db import connection

from competency.roster.duties.services import cancel
from competency.roster.models import Handover, SignOn, SignOnVoiding
from competency.roster.relief.pool import really_worked
from competency.roster.sign_on.attendance import days_worked
from competency.roster.sign_on.paper import Line, enter
from competency.roster.sign_on.services import hand_over, sign_on
from competency.roster.sign_on.voiding import void_handover, void_sign_on
from competency.roster.tasks import watch_those_on_duty as job
from core.audit.verification import faults
from core.dates import DAY, show_moment
from core.staff.authority import refusal_of
from dfcc_training.portal.inquiry import tables
from tests.competency.roster.steps import covered, past_the_gate, roster, told
from tests.competency.roster.test_sign_on import breaches, clock, evening  # noqa: F401
from tests.competency.steps import certify, in_days, suspend
from tests.core.notices.steps import standing
from tests.dfcc_training.inquiry.steps import finding_of, reaching_back
from tests.pages import text_of

# ruff: noqa: F811


def agreed(client, url, typed):
    """The review's text, and the page that follows it."""
    review = client.post(url, typed)
    seen = re.search(r'name="seen" value="(\w+)"', review.text)[1]
    return text_of(review), text_of(client.post(url, typed | {"seen": seen}, follow=True))


def register(world):
    return f"/roster/stations/{world.station.pk}/paper-sign-ons/"


def test_the_page_enters_several_lines_and_marks_them_everywhere(world, evening, clock, client_of, api_of):
    night, morning = roster(world, covered(world), 0, "N"), roster(world, covered(world), 1, "M")
    during = clock(23)
    clock(7, days=1)
    client = client_of(world.keeper)
    typed = {
        f"handed_over_at_{evening.duty_id}": "22:05",
        f"signed_on_at_{night.pk}": "21:55",
        f"handed_over_at_{night.pk}": "06:02",
        f"signed_on_at_{morning.pk}": "05:58",
    }
    review, done = agreed(client, register(world), typed)
    assert "Signed on at 09.03.2027 21:55. Handed over at 10.03.2027 06:02." in review
    assert "This shortens a breach" in review
    assert "Duties entered from paper: 3." in done
    client.post(register(world), typed)
    assert (SignOn.objects.count(), Handover.objects.filter(from_paper=True).count()) == (3, 2)
    assert [each.duty for each in SignOn.objects.on_duty()] == [morning]
    page = text_of(client.get(night.get_absolute_url()))
    assert "Sign-on entered from paper by" in page
    assert "Handover entered from paper by" in page
    assert "From paper" in text_of(client.get(f"/stations/{world.station.pk}/"))
    [shown] = api_of(world.ti).get(f"/api/v1/sign-ons/?duty={night.pk}").json()["results"]
    assert shown["from_paper"] is shown["handover"]["from_paper"] is True
    finding = finding_of(world, night.person, during)
    assert (finding.then.presence, finding.now.presence) == ("rostered", "signed_on")
    assert "21:55 (From paper)" in str(tables.duty(finding))
    assert told(night.person) == ["times_from_paper"]
    call_command("verify_audit")


@pytest.mark.parametrize("has_left", [True, False])
def test_someone_not_cleared_makes_a_breach_that_later_paper_does_not_clear(world, clock, api_of, has_left):
    duty, safety = past_the_gate(world, covered(world, days=-1), 0, "E"), world.safety
    line = {"duty": duty.pk, "signed_on_at": clock(14).isoformat()}
    line |= {"handed_over_at": clock(21).isoformat()} if has_left else {}
    clock(21, 30)
    certify(world, duty.person, issued_on=in_days(-5))
    clock(21, 45)
    answer = api_of(world.keeper).post("/api/v1/sign-ons/paper/", {"lines": [line]}, format="json")
    [made] = answer.json()["results"]
    assert (answer.status_code, made["allowed"], made["reason"]) == (201, False, "expired")
    job()
    assert breaches() == [("expired", "09.03.2027 14:00", f"09.03.2027 21:{'00' if has_left else '30'}")]
    assert told(safety).count("breach") == 1


def test_what_came_after_the_paper_handover_is_no_breach_and_one_going_on_calls_for_relief(world, clock):
    gone, here = (roster(world, covered(world), 0, "E") for _each in range(2))
    on, off = clock(14), clock(21)
    clock(21, 10)
    suspend(world.ti, gone.person), suspend(world.ti, here.person)
    clock(21, 30)
    enter(actor=world.keeper, lines=[Line(gone, on, off), Line(here, on)])
    assert breaches() == [("suspended", "09.03.2027 21:10", None)]
    assert ("cover_lost" in told(gone.person), "cover_lost" in told(here.person)) == (False, True)


def test_wrong_times_are_refused_or_questioned_and_nothing_is_saved(world, clock):
    person = covered(world)
    first, second, other = (
        roster(world, person, 0, "E"),
        roster(world, person, 1, "M"),
        roster(world, covered(world), 0, "E"),
    )
    on, off, again = clock(14), clock(22), clock(6, days=1)
    now, hour = clock(9, days=1), timedelta(hours=1)
    for code, *lines in [
        ("in_future", Line(second, now + hour)),
        ("in_future", Line(second, again, now + hour)),
        ("before_sign_on", Line(first, on, on - hour)),
        ("outside_duty", Line(first, on - DAY, off)),
        ("outside_duty", Line(first, on - 365 * DAY, off)),
        ("outside_duty", Line(first, off)),
        ("no_sign_on", Line(first, None, off)),
        ("overlap", Line(first, on, again + hour), Line(second, again)),
        ("overlap", Line(first, on), Line(second, again)),
        ("duty_twice", Line(first, on, off), Line(first, on, off)),
        ("unusual_time", Line(first, on + 3 * hour, off)),
        ("unusual_time", Line(first, on)),
    ]:
        assert refusal_of(enter, actor=world.keeper, lines=[Line(other, on, off), *lines]).code == code
    assert refusal_of(enter, actor=person, lines=[Line(first, on, off)]).code == "no_authority"
    assert not SignOn.objects.exists()
    sign_on(actor=person, duty=second)
    assert refusal_of(enter, actor=world.keeper, lines=[Line(first, on)], confirm=True).code == "overlap"
    assert refusal_of(enter, actor=world.keeper, lines=[Line(second, again)]).code == "already_entered"
    clock(9, days=9)
    assert refusal_of(enter, actor=world.keeper, lines=[Line(first, on, off)]).code == "unusual_time"
    assert enter(actor=world.keeper, lines=[Line(first, on, off)], confirm=True)[0].at == on


def test_a_time_typed_for_a_duty_cancelled_meanwhile_is_not_dropped(world, clock, client_of):
    duty = roster(world, covered(world), 0, "E")
    cancel(actor=world.keeper, duty=duty)
    clock(15)
    review, _done = agreed(client_of(world.keeper), register(world), {f"signed_on_at_{duty.pk}": "14:00"})
    assert "Was it worked all the same?" in review
    assert SignOn.objects.get().duty == duty


def test_a_void_says_what_depends_on_it_and_the_right_sign_on_follows(
    world, evening, clock, client_of, api_of
):
    clock(15)
    suspend(world.ti, evening.person)
    during, day, who = clock(16), evening.duty.day, evening.person_id
    clock(23)
    assert refusal_of(void_sign_on, actor=evening.person, sign_on=evening, reason="No").code == "no_authority"
    client, url = client_of(world.keeper), f"/roster/sign-ons/{evening.pk}/void/"
    review, done = agreed(client, url, {"reason": "Wrong person"})
    for words in ("no longer be shown as on duty", "Its breach stays listed", "15 days away", "An inquiry"):
        assert words in review
    assert "Wrong person" in done
    assert [*SignOn.objects.on_duty(), *days_worked([who], day, day), *really_worked([who])] == []
    assert breaches() == [("suspended", "09.03.2027 15:00", "09.03.2027 15:00")]
    assert "Sign-on voided" in text_of(client.get("/roster/breaches/"))
    assert standing(world.safety, "roster.") == ["sign_on_voided"]
    assert refusal_of(hand_over, actor=world.keeper, sign_on=evening).code == "voided"
    finding = finding_of(world, evening.person, during)
    assert (finding.then.presence, finding.now.presence) == ("signed_on", "blocked")
    assert "duty.sign_on_voided" in reaching_back(finding)

    [right] = enter(
        actor=world.keeper,
        lines=[Line(evening.duty, evening.at, evening.at + timedelta(minutes=50))],
        confirm=True,
    )
    client.post(url, {"reason": "Sent again"})
    api = api_of(world.keeper)
    assert api.post(f"/api/v1/sign-ons/{evening.pk}/void/", {"reason": "Again"}).json()["voided"] is True
    assert [each["id"] for each in api.get("/api/v1/sign-ons/").json()["results"]] == [right.pk]
    assert [each["id"] for each in api.get("/api/v1/sign-ons/?voided=true").json()["results"]] == [evening.pk]
    assert SignOnVoiding.objects.count() == 1
    call_command("verify_audit")


def test_a_voided_handover_puts_the_person_back_on_duty_and_reopens_the_breach(
    world, evening, clock, client_of
):
    clock(0, 20, 1)
    wrong = hand_over(actor=evening.person, sign_on=evening)
    during = clock(0, 30, 1)
    clock(1, days=1)
    review, _done = agreed(client_of(world.ti), f"/roster/handovers/{wrong.pk}/void/", {"reason": "Too soon"})
    assert "will be on duty again" in review
    assert "Not cleared from 10.03.2027 00:00" in review
    assert (SignOn.objects.on_duty().get(), breaches()) == (evening, [("expired", "10.03.2027 00:00", None)])
    clock(1, 15, 1)
    right = hand_over(actor=evening.person, sign_on=evening)
    void_handover(actor=world.ti, handover=wrong, reason="Sent again")
    assert SignOn.objects.get().handover == right
    assert breaches() == [("expired", "10.03.2027 00:00", "10.03.2027 01:15")]
    finding = finding_of(world, evening.person, during)
    assert finding.now.presence == "overstaying"
    call_command("verify_audit")


def test_after_a_later_sign_on_a_handover_is_voided_only_with_its_real_time(world, clock, api_of):
    person = covered(world)
    first, second = roster(world, person, 0, "E"), roster(world, person, 1, "M")
    clock(14)
    wrong, real = hand_over(actor=person, sign_on=sign_on(actor=person, duty=first)), clock(22)
    clock(6, days=1)
    later, too_late = sign_on(actor=person, duty=second), clock(7, days=1)
    api, url = api_of(world.keeper), f"/api/v1/sign-ons/{wrong.sign_on_id}/void-handover/"
    asked = {"handover": wrong.pk, "reason": "A second tap"}
    assert api.post(url, asked).json()["error"]["code"] == "time_needed"
    assert api.post(url, asked | {"at": too_late.isoformat()}).json()["error"]["code"] == "overlap"
    for _tap in range(2):
        assert len(api.post(url, asked | {"at": real.isoformat()}).json()["voidings"]) == 1
    assert show_moment(SignOn.objects.get(duty=first).handover.at) == "09.03.2027 22:00"
    assert (list(SignOn.objects.on_duty()), faults()) == ([later], [])


@pytest.mark.parametrize("change", [{"is_open": False}, {"stands_for": None}])
def test_hiding_someone_on_duty_fails_the_audit(evening, change):
    SignOn.objects.update(**change)
    assert ["does not agree with the handovers" in fault for fault in faults()] == [True]


def test_those_on_duty_are_found_by_an_index_that_holds_no_history(world):
    on_duty = SignOn.objects.on_duty()
    if connection.vendor == "postgresql":
        connection.cursor().execute("SET LOCAL enable_seqscan = off")
    for asked in (on_duty, on_duty.filter(station=world.station), on_duty.filter(person=world.sm)):
        assert "on_duty_by_" in asked.explain()
