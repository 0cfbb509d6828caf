import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from competency.certificates.services import withdrawing
from core.staff.services.people import change_person
from tests.competency.extensions.steps import case_at, open_case, take
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.steps import certify, in_days, suspend
from tests.pages import text_of
from tests.world import SERVER, signer

LIST = "/certificates/"


def listed(client, **filters):
    return [row.standing.person for row, _action in client.get(LIST, filters).context["rows"]]


def action_for(client, person):
    rows = client.get(LIST).context["rows"]
    return next(action for row, action in rows if row.standing.person == person)


def holder(world, days):
    return certify(world, world.person(), last_day=in_days(days)).person


def extended(world, days):
    case = case_at(world, "countersigning", world.person(), days_left=5)
    return take(world.safety, "grant", case, last_day=in_days(days)).person


def test_an_extension_that_runs_out_is_due_in_the_list_the_api_and_the_report(world, client_of):
    soon, later, due, expired = extended(world, 90), extended(world, 91), holder(world, 10), holder(world, -1)
    client = client_of(world.safety)
    assert listed(client, status="due") == [due, soon]
    assert listed(client, status="on_extension") == [soon, later]
    assert listed(client, status="not_cleared") == [expired]
    assert [count for *_heading, count in client.get(LIST).context["figures"]] == [1, 2, 2, 0]
    for address in ("/api/v1/register/", "/reports/register/"):
        text = client.get(address, {"status": "due"}).text
        assert [each.employee_id in text for each in (due, soon, later, expired)] == [
            True,
            True,
            False,
            False,
        ]


def test_a_revoked_person_reads_revoked_and_has_no_last_day(world, client_of):
    certificate = certify(world, world.sm)
    withdrawing.revoke(signer=signer(world.principal), certificate=certificate, reason="Inquiry")
    client = client_of(world.ti)
    for address in (f"{LIST}?status=revoked", f"/refreshers/{add_course(world, starts=5).pk}/nominate/"):
        page = text_of(client.get(address)).partition(world.sm.name)[2]
        assert "Revoked" in page
        assert "Valid up to" not in page


def test_a_ti_is_offered_a_seat_in_time_and_otherwise_a_case(world, client_of):
    early, late, valid, ti = holder(world, 3), holder(world, 60), holder(world, 400), client_of(world.ti)
    course = add_course(world, starts=20)
    assert action_for(ti, early).label == "Open a case"
    assert action_for(ti, valid) is action_for(client_of(world.auditor), late) is None
    assert ti.get(action_for(ti, late).address).context["form"].ticked() == [str(late.pk)]
    nominate(world, course, late)
    assert action_for(ti, late) is None
    assert f"Booked: {course.dates}" in text_of(ti.get(LIST))
    assert (listed(ti, seat="booked"), listed(ti, seat="none", status="due")) == ([late], [early])


def test_nothing_is_arranged_for_someone_who_retires_first(world, client_of):
    person = holder(world, 30)
    change_person(actor=SERVER, person=person, left_on=in_days(20))
    assert action_for(client_of(world.ti), person) is None


def test_only_whoever_may_sign_or_restore_is_asked_to(world, client_of):
    open_case(world)
    suspend(world.ti, world.mts)

    def labels(person):
        actions = (action_for(client_of(each), person) for each in (world.ti, world.snt, world.safety))
        return [action and action.label for action in actions]

    assert labels(world.sm) == ["Endorse", "Endorse", None]
    assert labels(world.mts) == ["Restore to duty", None, "Restore to duty"]


def test_a_filter_is_saved_once_for_its_owner_and_removed(world, client_of):
    ti, address = client_of(world.ti), f"{LIST}?status=due&cadre=sm&page=2&place=none"
    for _ in range(2):
        ti.post(address, {"name": " My  SMs "})
    assert list(world.ti.saved_filters.values_list("name", "query")) == [("My SMs", "cadre=sm&status=due")]
    safety = client_of(world.safety)
    assert "My SMs" not in text_of(safety.post(LIST, {"remove": "cadre=sm&status=due"}, follow=True))
    assert "My SMs" in text_of(ti.get(LIST))
    for _ in range(2):
        assert "My SMs" not in text_of(ti.post(LIST, {"remove": "cadre=sm&status=due"}, follow=True))


@pytest.mark.parametrize(
    ("query", "name", "said"),
    [("q=a", " ", "Give the filter a name"), ("q=a", "x" * 41, "up to 40"), ("", "All", "Choose a filter")],
)
def test_a_filter_that_cannot_be_saved_says_why(world, client_of, query, name, said):
    assert said in text_of(client_of(world.ti).post(f"{LIST}?{query}", {"name": name}, follow=True))
    assert not world.ti.saved_filters.exists()


def test_the_old_due_list_leads_here_with_its_filters(world, client_of):
    sent = client_of(world.ti).get("/refreshers/forecast/lapsed/", {"cadre": "sm", "q": "ram"})
    assert sent.url == f"{LIST}?cadre=sm&q=ram&month=lapsed"


def test_ticks_from_two_pages_are_issued_together(world, client_of):
    first, *_others, last = (world.person() for _ in range(51))
    client = client_of(world.principal)
    second = client.post(LIST, {"person": first.pk, "turn_to": 2}, follow=True)
    assert f'<input type="hidden" name="person" value="{first.pk}">' in second.text
    form = client.post(LIST, {"person": [first.pk, last.pk], "issue": ""}, follow=True).context["form"]
    assert set(form.people) == {first, last}


def test_the_statements_do_not_grow_with_cases_bookings_and_suspensions(world, client_of):
    client, course, counts = client_of(world.ti), add_course(world, starts=40), []
    for _ in range(2):
        case_at(world, "sent_back", world.person())
        nominate(world, course, holder(world, 10))
        suspend(world.ti, holder(world, 10))
        with CaptureQueriesContext(connection) as statements:
            client.get(LIST)
        counts.append(len(statements))
    assert counts[0] == counts[1]
