import re
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone
from playwright.sync_api import expect

from competency.certificates.services.withdrawing import revoke
from core.dates import show
from dfcc_training import static_files
from quizzes.rulebook import shipped
from quizzes.rulebook.models import Rule
from tests.browser.phone import Signal, kept_addresses, refreshed, state_when, until
from tests.browser.steps import check_page, choose_from_menu
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.quizzes.steps import answer_paper, finish_paper, ready_exam, start_exam
from tests.world import PASSWORD, signer

DUTIES, PASS = "/roster/mine/", "/certificates/my-code/"
WORKER = "navigator.serviceWorker.controller?.scriptURL"


@pytest.fixture
def signal(live_server):
    signal = Signal(live_server.url)
    yield signal
    signal.close()


@pytest.fixture
def phone(signal, visit):
    def open_home(person):
        page = visit(person, base_url=signal.url, service_workers="allow")
        refreshed(page)
        return page

    return open_home


@pytest.fixture
def person(world):
    person = covered(world)
    roster(world, person)
    return person


def heading(page, name):
    return page.get_by_role("heading", name=name)


def sign_in(page, person):
    page.get_by_label("Employee ID or user name").fill(person.employee_id)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()


def test_after_one_visit_home_duties_and_pass_open_with_no_signal(phone, signal, person):
    page = phone(person)
    assert page.context.new_cdp_session(page).send("Page.getAppManifest")["errors"] == []
    signal.state = "off"
    page.goto("/")
    expect(heading(page, "No connection")).to_be_visible()
    check_page(page)
    page.get_by_role("link", name="My duties").click()
    expect(page.get_by_text(f"Kept copy, fetched {show(in_days(0))}")).to_be_visible()
    expect(page.locator(".rows")).to_contain_text(show(in_days(1)))
    check_page(page)
    page.goto(PASS)
    expect(page.locator(".qr svg")).to_be_visible()
    expect(page.get_by_text(f"valid up to {show(in_days(400))}")).to_be_visible()
    expect(page.get_by_text("Date passed").first).to_be_hidden()
    check_page(page)
    page.clock.set_system_time(timezone.now() + timedelta(days=402))
    page.reload()
    expect(page.get_by_text("Date passed").first).to_be_visible()

    signal.state = "on"
    page.get_by_role("button", name="Try again").click()
    expect(heading(page, "Cleared for train duty")).to_be_visible()


def test_a_signal_that_hangs_gives_the_kept_page_and_a_form_is_not_taken_for_sent(phone, signal, person):
    page = phone(person)
    signal.state = "off"
    page.get_by_role("button", name="हिन्दी").click()
    expect(page.get_by_text("What you sent may not have been saved")).to_be_visible()
    signal.state = "hanging"
    page.goto(DUTIES)
    expect(page.get_by_text("Kept copy, fetched")).to_be_visible()


def test_kept_pages_follow_the_language_and_the_records(world, phone, signal, person):
    shipped.load_books()
    read, unread = (rule.get_absolute_url() for rule in Rule.objects.all()[:2])
    page = phone(person)
    page.goto(read)
    title = page.locator("h1").inner_text()
    state_when(page, lambda state: read in state["pages"])
    revoke(signer=signer(world.principal), certificate=person.certificates.get(), reason="Forged")
    page.goto("/notices/")
    page.get_by_role("button", name="हिन्दी").click()
    expect(page.locator("html")).to_have_attribute("lang", "hi")
    state_when(page, lambda state: state["pages"][read]["edition"].startswith("hi"))
    signal.state = "off"
    page.goto(read)
    expect(page.get_by_text("सहेजी हुई प्रति")).to_be_visible()
    expect(page.locator("h1")).to_contain_text(re.search(r"\d+", title)[0])
    expect(page.locator(".clause").first).to_be_visible()
    page.goto(unread)
    expect(heading(page, "कनेक्शन नहीं है")).to_be_visible()
    page.goto(PASS)
    expect(page.locator(".pass .tag.bad").first).to_be_visible()
    expect(page.locator(".qr")).to_have_count(0)


def test_signing_out_removes_the_pages(world, phone, signal, person):
    page = phone(world.keeper)
    signal.state = "off"
    page.goto("/certificates/")
    expect(page.get_by_role("listitem").filter(has_text=person.employee_id)).to_contain_text(
        show(in_days(400))
    )
    signal.state = "on"
    page.goto("/notices/")
    choose_from_menu(page, "Sign out")
    expect(heading(page, "Sign in")).to_be_visible()
    assert kept_addresses(page) == set()
    signal.state = "off"
    page.goto("/certificates/")
    expect(heading(page, "No connection")).to_be_visible()


def test_signing_out_with_no_signal_removes_them_at_once_and_reaches_the_server_later(phone, signal, person):
    page = phone(person)
    signal.state = "off"
    page.goto(PASS)
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_text("You are signed out on this phone")).to_be_visible()
    assert kept_addresses(page) == set()
    page.go_back()
    expect(page.get_by_text("You are signed out on this phone")).to_be_visible()
    signal.state = "on"
    page.goto(DUTIES)
    expect(heading(page, "Sign in")).to_be_visible()
    assert not Session.objects.exists()


def test_pages_outlast_a_sign_in_that_ran_out_and_go_when_another_signs_in(world, phone, signal, person):
    page = phone(person)
    Session.objects.all().delete()
    page.goto(DUTIES)
    expect(heading(page, "Sign in")).to_be_visible()
    assert kept_addresses(page) == {DUTIES, PASS}

    # The next page never reports who has signed in, as when the signal goes just then.
    page.goto("/sign-in/?next=/healthz")
    sign_in(page, world.keeper)
    page.wait_for_url("/healthz")
    signal.state = "off"
    page.goto(PASS)
    expect(heading(page, "No connection")).to_be_visible()
    expect(page.locator("#kept")).to_be_hidden()
    signal.state = "on"
    page.goto("/notices/")
    state_when(page, lambda state: state["person"] == str(world.keeper.pk) and "language" in state)
    everything = """async () => {
        const pages = await (await caches.open("kept")).matchAll();
        return (await Promise.all(pages.map((page) => page.text()))).join();
    }"""
    assert f'data-person="{person.pk}"' not in page.evaluate(everything)


def test_a_paper_reloads_with_no_signal_and_its_waiting_answers_outlast_a_sign_out(world, phone, signal):
    attempt = start_exam(world, world.sm, ready_exam(world))
    address, page = attempt.get_absolute_url(), phone(world.sm)
    page.goto(address)
    state_when(page, lambda state: address in state["pages"])
    answer_paper(page, attempt, [1])
    state_when(page, lambda state: state["pages"][address]["paper"]["answers"][0]["sequence"])
    signal.state = "off"
    answer_paper(page, attempt, [2])
    page.clock.set_system_time(attempt.deadline - timedelta(minutes=5, seconds=55))
    page.reload()
    expect(page.locator("[data-note=kept]")).to_contain_text(show(in_days(0)))
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"^[56]:"))
    expect(page.locator("[data-go='1']")).to_have_attribute("data-state", "answered")
    expect(page.locator("[data-go='2']")).to_have_attribute("data-state", "unsaved")
    answer_paper(page, attempt, [3])

    page.goto(PASS)
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_text("You are signed out on this phone")).to_be_visible()
    assert kept_addresses(page) == set()
    signal.state = "on"
    page.goto(address)
    sign_in(page, world.sm)
    expect(page.locator("[data-slot=saved]:visible")).to_have_text("3", timeout=20_000)


def test_a_new_release_replaces_the_worker_but_not_during_an_exam(world, phone, signal, monkeypatch):
    attempt = start_exam(world, world.sm, ready_exam(world))
    address, page = attempt.get_absolute_url(), phone(world.sm)
    page.goto(address)
    state_when(page, lambda state: address in state["pages"])
    old, new = static_files.version(), "0123456789"
    monkeypatch.setattr(static_files, "version", lambda: new)

    other = page.context.new_page()
    other.add_init_script("""navigator.serviceWorker.ready.then((found) => (found.onupdatefound = () => {
        found.installing.onstatechange = ({ target }) => (window.fate = target.state);
    }))""")
    other.goto("/")
    assert until(other, "window.fate") == "redundant"
    state_when(other, lambda state: new in state["edition"])
    other.close()
    assert old in page.evaluate(WORKER)
    signal.state = "off"
    page.reload()
    expect(page.get_by_role("timer")).to_be_visible()

    signal.state = "on"
    finish_paper(page)
    state_when(page, lambda state: address not in state["pages"])
    # The result page's own request may have come too early, and been refused. Each later page asks again.
    until(page, WORKER, lambda script: new in script, again=lambda: page.goto("/notices/"))
    files = """async () => (await (await caches.open("files")).keys()).map(({ url }) => url).join()"""
    until(page, files, lambda addresses: old not in addresses)
    signal.state = "off"
    page.goto(DUTIES)
    expect(page.get_by_text("Kept copy, fetched")).to_be_visible()


def test_pages_work_where_the_browser_allows_no_worker(person, visit):
    """Over plain HTTP to another machine, `navigator` has no `serviceWorker`."""
    page = visit(person, "/notices/")
    page.add_init_script("delete Navigator.prototype.serviceWorker")
    page.goto(PASS)
    expect(heading(page, "Cleared for train duty")).to_be_visible()
    choose_from_menu(page, "Sign out")
    expect(heading(page, "Sign in")).to_be_visible()
