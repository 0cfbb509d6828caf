from datetime import timedelta
from urllib.parse import urljoin

import pytest
from django.conf import settings
from django.db.models import F
from django.utils import timezone
from playwright.sync_api import expect

from quizzes.attempts.exams.services import finish
from quizzes.attempts.models import Attempt
from quizzes.attempts.sittings.services import add_time
from quizzes.attempts.tasks import mark_abandoned
from tests.browser.steps import check_page
from tests.outages import no_database
from tests.quizzes.steps import answer_paper, finish_paper, ready_exam, start_exam

in_both_languages = pytest.mark.parametrize("language", ["en", "hi"])
ROUTE = "**/answers/"


@pytest.fixture
def attempt(world):
    exam = ready_exam(world)
    exam.parts.update(questions=16)
    return start_exam(world, world.sm, exam)


@pytest.fixture
def sit(visit, attempt):
    return lambda language="en": visit(attempt.person, attempt.get_absolute_url(), language)


@pytest.fixture
def single(attempt):
    return next(each["position"] for each in attempt.paper if each["type"] == "single")


def note(page, name):
    return page.locator(f"[data-note={name}]")


def option(page, position, choice):
    return page.locator(f"[name=q{position}][value='{choice}']")


def choose(page, position, choice):
    page.locator(f"[data-go='{position}']").click()
    option(page, position, choice).check()


def expect_saved(page, count):
    expect(page.locator("[data-slot=saved]:visible")).to_have_text(str(count), timeout=20_000)


def waiting(page):
    return page.evaluate("localStorage.length")


def sign_in(page, client):
    name = settings.SESSION_COOKIE_NAME
    page.context.clear_cookies()
    page.context.add_cookies(
        [{"name": name, "value": client.cookies[name].value, "url": urljoin(page.url, "/")}]
    )


def signal_returns(page):
    page.evaluate("dispatchEvent(new Event('online'))")


@in_both_languages
def test_answers_given_offline_survive_a_reload_and_all_count(sit, attempt, language):
    page = sit(language)
    answer_paper(page, attempt, range(1, 14))
    expect_saved(page, 13)
    page.context.set_offline(True)
    answer_paper(page, attempt, [14, 15, 16])
    words = {"en": "Questions not yet saved:", "hi": "ये प्रश्न अभी सहेजे नहीं गए:"}[language]
    expect(note(page, "unsaved")).to_have_text(f"{words} 14, 15, 16", use_inner_text=True)
    check_page(page)
    # The old page gets no chance to send them.
    page.route(ROUTE, lambda route: route.abort())
    page.context.set_offline(False)
    page.reload()
    expect(note(page, "unsaved")).to_contain_text("14, 15, 16")
    page.unroute(ROUTE)
    finish_paper(page)
    expect(page.locator(".verdict")).to_contain_text("100%")
    assert waiting(page) == 0


@in_both_languages
def test_answers_that_miss_the_deadline_are_kept_as_late(sit, attempt, single, language):
    page = sit(language)
    page.context.set_offline(True)
    choose(page, single, 1)
    page.clock.set_system_time(attempt.deadline + timedelta(minutes=1))
    expect(note(page, "time-up")).to_be_visible()
    context = page.context
    page.close()
    Attempt.objects.update(deadline=timezone.now() - timedelta(minutes=31))
    assert mark_abandoned() == 1
    context.set_offline(False)
    page = context.new_page()
    with page.expect_response(lambda response: response.request.method == "POST"):
        page.goto(attempt.get_absolute_url())
    answer = attempt.answers.get(position=single)
    assert (answer.response, answer.late_response) == (None, [1])


@in_both_languages
def test_two_tabs_keep_in_step(sit, attempt, single, language):
    first = sit(language)
    second = first.context.new_page()
    second.goto(first.url)
    choose(first, single, 0)
    expect(option(second, single, 0)).to_be_checked()
    choose(second, single, 1)
    expect(option(first, single, 1)).to_be_checked()
    finish_paper(first)
    assert attempt.answers.get(position=single).response == [1]
    signal_returns(second)
    expect(second.locator(".verdict")).to_be_visible()


def test_an_old_answer_from_a_phone_with_a_fast_clock_does_not_win(sit, attempt, single):
    old, new = sit(), sit()
    old.clock.set_system_time(timezone.now() + timedelta(days=400))
    old.reload()
    expect(note(old, "time-up")).to_be_hidden()
    old.context.set_offline(True)
    choose(old, single, 0)
    choose(old, single, 2)
    signal_returns(new)
    new.wait_for_timeout(1500)
    choose(new, single, 1)
    expect_saved(new, 1)
    old.context.set_offline(False)
    expect(note(old, "replaced")).to_be_visible()
    expect(option(old, single, 1)).to_be_checked()
    assert attempt.answers.get(position=single).response == [1]


def test_language_and_moving_need_no_network_and_finishing_waits_for_it(sit, attempt):
    page = sit()
    page.context.set_offline(True)
    page.get_by_role("button", name="Next").press("Enter")
    expect(page.get_by_role("heading", name="Question 2")).to_be_focused()
    page.locator("#q2 [name=flagged]").press("Space")
    page.get_by_role("button", name="हिन्दी").click()
    expect(page.locator("#q2 .stem")).to_have_text(attempt.paper[1]["text_hi"], use_inner_text=True)
    page.locator("[name=finish]").click()
    expect(note(page, "finishing")).to_be_visible()
    page.context.set_offline(False)
    expect(page.get_by_text("आपने इन्हें दोबारा देखने के लिए चिह्नित किया है")).to_be_visible()


def test_a_network_page_or_a_lost_sign_in_is_not_taken_for_saved(sit, attempt, single, client_of):
    page = sit()
    page.route(ROUTE, lambda route: route.fulfill(json={"outcome": "saved"}))
    choose(page, single, 1)
    expect(note(page, "offline")).to_be_visible()
    page.context.clear_cookies()
    page.unroute(ROUTE)
    signal_returns(page)
    expect(note(page, "signed-out")).to_be_visible()
    expect_saved(page, 0)
    sign_in(page, client_of(attempt.person))
    signal_returns(page)
    expect_saved(page, 1)
    page.context.clear_cookies(name=settings.CSRF_COOKIE_NAME)
    choose(page, single, 0)
    expect_saved(page, 1)
    assert attempt.answers.get(position=single).response == [0]


def test_the_next_user_of_the_phone_neither_sees_nor_sends_what_waits(world, sit, attempt, single, client_of):
    page = sit()
    page.route(ROUTE, lambda route: route.abort())
    choose(page, single, 1)
    expect(note(page, "offline")).to_be_visible()
    sign_in(page, client_of(world.mts))
    page.unroute(ROUTE)
    signal_returns(page)
    expect(page.locator(f"#q{single}")).to_be_hidden()
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/quizzes/", wait_until="networkidle")
    assert not any("/answers/" in url for url in asked)
    assert attempt.answers.get(position=single).response is None
    sign_in(page, client_of(world.sm))
    page.goto(attempt.get_absolute_url())
    expect_saved(page, 1)


def test_added_time_shows_and_a_finish_elsewhere_is_explained(sit, attempt, single):
    page = sit()
    Attempt.objects.update(deadline=F("started_at") + timedelta(minutes=200))
    choose(page, single, 1)
    expect(page.get_by_role("timer")).to_contain_text("199:")
    expect_saved(page, 1)
    finish(actor=attempt.person, attempt=attempt)
    option(page, single, 0).click()
    expect(note(page, "refused")).to_be_visible()


def test_an_answer_waits_while_the_database_is_away(sit, attempt, single, tmp_path):
    page = sit()
    page.wait_for_load_state("networkidle")
    with no_database(tmp_path):
        with page.expect_response(ROUTE) as reply:
            choose(page, single, 1)
        assert reply.value.status == 503
        expect(note(page, "offline")).to_be_visible()
        expect(note(page, "unsaved")).to_contain_text(str(single))
        assert page.reload().status == 503
        check_page(page)
    page.get_by_role("link", name="Try again").click()
    expect_saved(page, 1)
    assert attempt.answers.get(position=single).response == [1]


def test_an_answer_that_the_server_fails_on_holds_up_no_other(sit, attempt):
    stuck, other, *_rest = (each["position"] for each in attempt.paper if each["type"] == "single")
    page = sit()

    def fail_one(route):
        if (route.request.post_data_json or {}).get("position") == stuck:
            return route.fulfill(status=500, body="Server error")
        return route.continue_()

    page.context.route(ROUTE, fail_one)
    choose(page, stuck, 1)
    choose(page, other, 1)
    expect_saved(page, 1)
    expect(note(page, "unsaved")).to_contain_text(str(stuck))

    # The same from another page, past an entry that the phone has damaged.
    page.context.set_offline(True)
    choose(page, other, 0)
    page.evaluate("key => localStorage.setItem(key, '{')", f"paper:{attempt.person_id}:{attempt.pk}:0:answer")
    context, home = page.context, urljoin(page.url, "/")
    page.close()
    context.set_offline(False)
    page = context.new_page()
    with page.expect_response(lambda response: response.request.method == "POST" and response.ok):
        page.goto(home)
    assert attempt.answers.get(position=other).response == [0]
    assert waiting(page) == 2


def test_the_buttons_work_where_a_form_does_not_name_its_submitter(sit):
    page = sit()
    page.evaluate("delete SubmitEvent.prototype.submitter")
    page.get_by_role("button", name="हिन्दी").click()
    expect(page.locator("html")).to_have_attribute("lang", "hi")
    finish_paper(page)


def test_a_paper_that_ran_out_opens_again_when_time_is_added(world, sit, attempt):
    Attempt.objects.update(deadline=timezone.now() - timedelta(minutes=10))
    page = sit()
    expect(page.get_by_role("heading", name="Time is up")).to_be_visible()
    check_page(page)
    add_time(actor=world.ti, attempt=attempt, minutes=10, reason="Power cut")
    signal_returns(page)
    expect(page.get_by_role("timer")).to_be_visible(timeout=20_000)
