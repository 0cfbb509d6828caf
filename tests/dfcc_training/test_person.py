"""A person's page."""

import re
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from competency.certificates.services import suspending, withdrawing
from core.dates import show_day, show_moment
from core.staff.services import people
from tests.competency.extensions.steps import case_at
from tests.competency.refreshers.steps import add_course, nominate, sat_course
from tests.competency.roster.steps import roster
from tests.competency.steps import certify, in_days, suspend
from tests.pages import text_of
from tests.quizzes.steps import sit_exam
from tests.world import SERVER, signer


@pytest.fixture
def page(world, client_of):
    return lambda reader=world.ti, person=world.sm: client_of(reader).get(person.get_absolute_url())


def action_on(response):
    step = response.context["step"]
    return step.action.label if step.action else None


def marks_on(response):
    lanes = response.context["axis"].lanes
    return {lane.title: [mark.style for mark in lane.marks] for lane, _placed in lanes}


def test_nothing_is_asked_of_anyone_while_nothing_is_due(world, page):
    certify(world, world.sm, last_day=in_days(400))
    assert f"Cleared for train duty Up to {show_day(in_days(400))}." in text_of(page())
    assert "Nothing is due" in text_of(page())
    assert action_on(page()) is None


def test_only_their_own_ti_is_offered_the_first_course_with_room(world, page):
    certify(world, world.sm, last_day=in_days(40))
    nominate(world, add_course(world, starts=5, seats=1), world.person())
    course = add_course(world, starts=10)
    assert page().context["step"].action.url.startswith(reverse("refreshers:nominate", args=[course.pk]))
    assert [action_on(page(reader)) for reader in (world.safety, world.sm)] == [None, None]
    nominate(world, course, world.sm)
    assert action_on(page()) == "See the course"


def test_a_course_that_ends_too_late_leads_to_an_extension_case(world, page):
    certify(world, world.sm, last_day=in_days(5))
    assert action_on(page()) == "Open an extension case"
    nominate(world, add_course(world, starts=10), world.sm)
    assert action_on(page()) == "Open an extension case"
    assert "runs out before the course ends" in text_of(page())


def test_the_time_of_being_taken_off_duty_is_not_that_of_the_page_load(world, page, time_machine):
    certify(world, world.sm)
    suspension = suspend(world.ti, world.sm)
    time_machine.move_to(timezone.now() + timedelta(hours=3))
    since = f"{world.sm.name} has been off train duty since {show_moment(suspension.at)}"
    assert f"Off train duty {since}" in text_of(page())
    assert [action_on(page(reader)) for reader in (world.ti, world.principal)] == ["Restore to duty", None]


@pytest.mark.parametrize("signed_on", [False, True])
def test_a_restored_person_is_nowhere_said_to_be_off_duty(world, page, client_of, time_machine, signed_on):
    certify(world, world.sm)
    duty = roster(world, world.sm)
    time_machine.move_to(duty.starts_at + timedelta(minutes=5))
    if signed_on:
        client_of(world.sm).post(reverse("roster:sign_on", args=[duty.pk]))
        assert world.sm.sign_ons.exists()
    suspension = suspend(world.ti, world.sm)
    time_machine.move_to(duty.starts_at + timedelta(minutes=30))
    suspending.reinstate(signer=signer(world.ti), suspension=suspension, reason="Inquiry over")
    time_machine.move_to(duty.starts_at + timedelta(minutes=40))
    for url in ("/", "/roster/mine/", duty.get_absolute_url(), world.sm.get_absolute_url()):
        text = text_of(client_of(world.sm).get(url))
        assert not re.search("(has been|is) off train duty|Not cleared since", text), url
    assert "Restored to duty" in text_of(page())


def test_a_leaver_has_their_true_last_day_and_no_next_step(world, page, time_machine):
    certify(world, world.sm)
    left_on = in_days(1)
    people.change_person(actor=SERVER, person=world.sm, left_on=left_on)
    time_machine.move_to(timezone.now() + timedelta(days=9))
    response = page(world.auditor)
    assert f"Not cleared {world.sm.name} left service on {show_day(left_on)}" in text_of(response)
    assert response.context["step"] is None


def test_a_revoked_certificate_is_not_called_off_train_duty(world, page):
    withdrawing.revoke(signer=signer(world.principal), certificate=certify(world, world.sm), reason="Inquiry")
    assert "Not cleared The certificate was revoked on" in text_of(page())
    assert action_on(page(world.principal)) == "Issue a certificate"


def test_a_gap_before_an_extension_is_drawn_and_told(world, page):
    case_at(world, "granted", days_left=-3)
    response = page()
    assert marks_on(response)["Competency certificate"] == ["valid", "gap", "extended"]
    assert "on local extension" in text_of(response)
    assert f"Without valid competency {show_day(in_days(-2))} to {show_day(in_days(0))}" in text_of(response)


def test_a_failed_course_and_exam_are_on_the_axis_and_open_from_the_history(world, page):
    certify(world, world.sm)
    booking, exam = sat_course(world, world.sm, "failed"), sit_exam(world, world.sm, passing=False)
    response = page()
    assert marks_on(response)["Courses"] == marks_on(response)["Exams"] == ["bad"]
    for record in (booking, exam):
        assert f'href="{record.get_absolute_url()}"' in response.content.decode()


def test_every_mark_lies_within_the_axis(world, page):
    certify(world, world.sm, issued_on=in_days(-4000), last_day=in_days(-3000))
    certify(world, world.sm)
    placed = [each for _lane, marks in page().context["axis"].lanes for each in marks]
    assert len(placed) >= 2
    assert all(0 <= each.x <= each.x + each.width <= 100 for each in placed)


def test_someone_with_no_operating_post_has_roles_and_no_verdict(world, page):
    text = text_of(page(world.admin, world.ti))
    assert "Roles" in text
    assert not re.search("[Cc]leared|What happens next|Next 7 days", text)


@pytest.mark.parametrize("role", ["sm", "ti", "keeper", "principal", "safety", "auditor", "admin"])
def test_every_link_opens_for_the_reader_who_is_shown_it(world, page, client_of, role):
    case_at(world, "ti_endorsed")
    nominate(world, add_course(world), world.sm)
    sit_exam(world, world.sm)
    roster(world, world.sm)
    reader = getattr(world, role)
    content = page(reader).content.decode().partition("<main")[2]
    links = set(re.findall(r'<a [^>]*href="(/[^"]*)"', content))
    assert len(links) >= 3
    client = client_of(reader)
    assert [link for link in links if client.get(link).status_code != 200] == []


def test_more_records_cost_no_more_statements(world, client_of):
    client, counts = client_of(world.ti), []
    for turn in range(3):
        certify(world, world.sm, issued_on=in_days(turn - 300), last_day=in_days(400))
        roster(world, world.sm, days=turn + 1)
        with CaptureQueriesContext(connection) as statements:
            client.get(world.sm.get_absolute_url())
        counts.append(len(statements))
    assert counts[1] == counts[2]


@pytest.mark.parametrize("state", ["Sent back", "On hold"])
def test_staff_see_the_true_state_of_their_case_at_home_and_on_their_record(world, page, client_of, state):
    case_at(world, "sent_back")
    if state == "On hold":
        suspend(world.ti, world.sm)
    assert f"Your extension case {state}" in text_of(client_of(world.sm).get("/"))
    assert state in text_of(page(world.sm))


@pytest.mark.parametrize(
    ("days_left", "route"), [(40, "/nominate/"), (5, "/extensions/"), (-3, "/extensions/")]
)
def test_the_record_leads_with_the_step_that_the_home_page_offers(world, client_of, days_left, route):
    certify(world, world.sm, last_day=in_days(days_left))
    add_course(world, starts=10)
    ti = client_of(world.ti)
    address = ti.get(world.sm.get_absolute_url()).context["step"].action.url
    assert route in address
    assert f'href="{address}"' in ti.get("/").content.decode()
