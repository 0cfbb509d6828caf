from datetime import timedelta

from django.core.management import call_command
from playwright.sync_api import expect

from competency.certificates.models import Certificate
from competency.refreshers.models import Course
from core.dates import DAY, show_day, start_of, today
from tests.browser.steps import check_page, review_and_sign
from tests.pdfs import texts_of


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def printed(page, link):
    address = page.get_by_role("link", name=link).first.get_attribute("href")
    return " ".join(texts_of(page.request.get(address).body()))


def at_stage(page, name):
    expect(page.locator(".stages [aria-current]")).to_have_text(name)


def make_calendar(page, first_day):
    press(page, "Add the usual kinds")
    follow(page, "Coming courses")
    follow(page, "Make a year's calendar")
    row = page.get_by_role("group", name="SM/ASM refresher")
    typed = {"First course begins": show_day(first_day), "Length": "2", "Seats": "3", "Repeat every": "12"}
    for label, text in typed.items():
        row.get_by_label(label).fill(text)
    press(page, "See the calendar")
    page.get_by_role("checkbox").last.uncheck()
    check_page(page)
    press(page, "List these courses")
    expect(page.get_by_text("Courses listed: 4")).to_be_visible()
    return Course.objects.earliest("first_day")


def test_a_course_runs_from_its_calendar_through_a_resit_to_certificates_and_letters(
    world, visit, time_machine
):
    def morning_of(day, person):
        time_machine.move_to((start_of(day) + timedelta(hours=10)).timestamp())
        return visit(person, course.get_absolute_url())

    asha, ravi, mohan = (world.person(name=name) for name in ("Asha Rao", "Ravi Das", "Mohan Lal"))
    ti, instructor, principal = world.ti, world.instructor, world.principal
    course = make_calendar(visit(principal, "/refreshers/course-kinds/"), today() + 7 * DAY)

    page = visit(ti, course.get_absolute_url())
    at_stage(page, "Seats")
    follow(page, "Nominate staff")
    for trainee in (asha, ravi, mohan):
        page.get_by_label(trainee.name).check()
    press(page, "Nominate")
    assert mohan.name in printed(page, "Call letters")

    page = morning_of(course.first_day, instructor)
    at_stage(page, "Arrivals")
    follow(page, "Enter arrivals")
    press(page, f"Did not come {mohan.name}")
    press(page, "All of these have arrived")
    follow(page, "Back to the course")
    at_stage(page, "Attendance and marks")
    check_page(page)
    follow(page, "Attendance and marks")
    press(page, "All P")
    expect(page.locator("#marks-status")).to_have_text("Saved")

    page = morning_of(course.last_day, principal)
    at_stage(page, "Result")
    follow(page, "Attendance and marks")
    press(page, f"All P {show_day(course.last_day)}")
    for trainee, written, oral in ((asha, "82", "41"), (ravi, "48", "35")):
        page.get_by_label(f"{trainee.name}, Written").fill(written)
        page.get_by_label(f"{trainee.name}, Oral").fill(oral)
    page.keyboard.press("Enter")
    expect(page.get_by_role("row", name=ravi.name)).to_contain_text("Written: below the pass mark")
    expect(page.locator("#marks-status")).to_have_text("Saved")
    follow(page, "Sign the results")
    review_and_sign(page)
    at_stage(page, "Letters")
    assert [each.person for each in Certificate.objects.all()] == [asha]

    resit_day = course.last_day + 3 * DAY
    follow(page, f"Book a resit {ravi.name}")
    page.get_by_label("Day of the resit").fill(show_day(resit_day))
    press(page, "Book the resit")
    expect(page.get_by_text("The resit is booked.")).to_be_visible()

    page = morning_of(resit_day, principal)
    follow(page, f"Sign the resit {ravi.name}")
    page.get_by_label("Written").fill("71")
    review_and_sign(page)
    expect(page.get_by_role("row", name=ravi.name)).to_contain_text("passed at the resit")
    check_page(page)

    issued = {each.person: each for each in Certificate.objects.all()}
    assert set(issued) == {asha, ravi}
    certificates = printed(page, "Print the certificates")
    assert issued[asha].number in certificates
    letters = printed(page, "Print the relieving letters")
    assert [each.name in letters for each in (asha, ravi, mohan)] == [True, True, False]
    assert "passed at the resit" in printed(page, "Result sheet")
    expect(
        page.get_by_role("row", name=ravi.name).get_by_role("link", name=issued[ravi].number)
    ).to_be_visible()
    page.goto("/")
    expect(page.get_by_text("2 of 2 passed")).to_be_visible()
    call_command("verify_audit")
