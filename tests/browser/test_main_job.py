from datetime import timedelta

import time_machine
from django.core.management import call_command
from django.utils import timezone
from playwright.sync_api import expect

from competency.roster.rules import State
from core.dates import show_day
from quizzes.attempts.models import Attempt
from tests.browser.steps import check_page, review_and_sign
from tests.competency.roster.steps import past_the_gate, state_of
from tests.competency.steps import certify, in_days
from tests.quizzes.steps import answer_paper, finish_paper, ready_exam


def endorse(page, remark):
    page.get_by_label("Satisfactory: I recommend extension").check()
    page.get_by_label("Remark").fill(remark)
    review_and_sign(page)


def test_a_lapsed_sm_is_blocked_examined_extended_and_restored(world, visit):
    certify(world, world.sm, last_day=in_days(0))
    ready_exam(world)
    ti_person, snt, safety, keeper = world.ti, world.snt, world.safety, world.keeper
    # The gate would refuse this duty, so it stands for one that got in by some fault.
    duty = past_the_gate(world, world.sm, days=5)

    with time_machine.travel(timezone.now() + timedelta(days=3)):
        call_command("sweep")
        assert state_of(duty) == State.BLOCKED
        expect(visit(keeper).locator(".needs li", has_text="stopped dut")).to_contain_text(world.sm.name)
        sm = visit(world.sm)
        expect(sm.locator(".standing h2")).to_have_text("Not cleared")
        check_page(sm)

        ti = visit(ti_person, "/quizzes/")
        ti.get_by_role("button", name="Open an exam session").first.click()
        sm.goto("/quizzes/")
        sm.get_by_role("link", name="Start exam").first.click()
        sm.get_by_label("Start code").fill(ti.locator(".start-code").inner_text())
        sm.get_by_role("button", name="Start").click()
        expect(sm.get_by_text("0 of 10 saved")).to_be_visible()
        answer_paper(sm, Attempt.objects.get())
        finish_paper(sm)

        ti.goto("/")
        check_page(ti)
        ti.get_by_role("link", name="Open a case").click()
        ti.get_by_label("Exceptional circumstances").fill("No course has a seat before March.")
        ti.get_by_role("button", name="Open the case").click()
        ti.locator("[name=exam]").select_option(index=1)
        endorse(ti, "Knows the rules well.")

        supervisor = visit(snt)
        supervisor.get_by_role("link", name=world.sm.name).first.click()
        endorse(supervisor, "Works the panel well.")
        assert state_of(duty) == State.BLOCKED

        officer = visit(safety)
        officer.get_by_role("link", name=world.sm.name).first.click()
        expect(officer.locator("main")).to_contain_text("100%")
        officer.get_by_label("Grant the extension").check()
        officer.get_by_label("Extend to").fill(show_day(in_days(120)))
        review_and_sign(officer)
        expect(officer.get_by_role("status")).to_be_visible()

        assert state_of(duty) == State.ACTIVE
        sm.goto("/")
        expect(sm.locator(".standing")).to_contain_text(
            f"Cleared for train duty Up to {show_day(in_days(120))}"
        )
        sm.get_by_role("link", name="My record").first.click()
        expect(sm.locator(".rows li", has_text=f"{show_day(in_days(-2))} to")).to_contain_text("Expired")
        check_page(sm)
        call_command("verify_audit")
