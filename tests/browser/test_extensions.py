import re

from playwright.sync_api import expect

from core.dates import show_day
from tests.browser.steps import check_page, pages_opened, press_on, sign_by_keyboard, type_into
from tests.competency.extensions.steps import case_at, open_case
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.steps import certify, in_days


def test_a_ti_sees_who_lapses_next_and_opens_and_endorses_a_case_in_four_pages(world, visit):
    booked, examined = world.person(), world.person()
    certify(world, world.sm)
    certify(world, world.mts, last_day=in_days(-3))
    open_case(world, examined, days_left=20)
    certify(world, booked, last_day=in_days(40))
    nominate(world, add_course(world), booked)
    area_officer = world.area

    ti = visit(world.ti)
    doing = {examined: "Review and sign", world.mts: "Open a case"}
    needs = ti.locator("section", has_text="Needs you").get_by_role("listitem")
    expect(needs.filter(has_not_text="No certificate")).to_have_text(
        [re.compile(f"{person.name}.*{what}", re.DOTALL) for person, what in doing.items()]
    )
    opened = pages_opened(ti)
    press_on(ti, ti.get_by_role("link", name="Open a case"))
    check_page(ti)
    type_into(ti, ti.get_by_label("Exceptional circumstances"), "Every course until March is full.")
    press_on(ti, ti.get_by_role("button", name="Open the case"))
    press_on(ti, ti.get_by_label("Satisfactory: I recommend extension"))
    type_into(ti, ti.get_by_label("Remark"), "Sets and locks points correctly.")
    check_page(ti)
    sign_by_keyboard(ti)
    expect(ti.get_by_text(f"Waiting for: Area officer ({area_officer.name})")).to_be_visible()
    assert len(opened) == 4, "the opening, the case, the review, and the case as signed"


def test_the_countersigner_sees_the_whole_case_on_one_page_and_signs_in_two_steps(world, visit):
    certificate = case_at(world, "failed", days_left=-3).certificate
    case_at(world, "countersigning", certificate=certificate)
    [booking] = nominate(world, add_course(world, starts=60), world.sm)

    officer = visit(world.safety)
    opened = pages_opened(officer)
    waiting = officer.locator("section", has_text="Waiting for your signature")
    press_on(officer, waiting.get_by_role("link", name=world.sm.name))
    for words in (
        "Every course is full",
        certificate.number,
        f"Lapsed after {show_day(in_days(-3))}",
        "Knows the rules",
        world.ti.name,
        world.snt.name,
        "An earlier case for this certificate ended as not satisfactory",
        booking.course.dates,
    ):
        expect(officer.locator("main")).to_contain_text(words)
    press_on(officer, officer.get_by_label("Grant the extension"))
    type_into(officer, officer.get_by_label("Extend to"), show_day(in_days(180)))
    check_page(officer)
    sign_by_keyboard(
        officer, seeing=f"The gap since {show_day(in_days(-2))} stays on record as without valid competency."
    )
    expect(officer.get_by_text("Your signature is recorded.")).to_be_visible()
    assert len(opened) == 3, "the case, the review, and the case as signed"

    holder = visit(world.sm, "/notices/")
    holder.get_by_role("link", name=f"was extended to {show_day(in_days(180))}").click()
    holder.get_by_role("link", name=certificate.number).click()
    expect(holder.get_by_text("Knows the rules")).to_have_count(2)
    check_page(holder)
    holder.get_by_role("link", name="Extension case").click()
    expect(holder.get_by_text("Every course is full")).to_be_visible()


def test_more_than_a_year_is_refused_beside_its_field(world, visit):
    case_at(world, "countersigning", world.mts)
    area = visit(world.area, "/extensions/")
    check_page(area)
    area.get_by_role("link", name=world.mts.name).click()
    area.get_by_label("Grant the extension").check()
    area.get_by_label("Extend to").fill(show_day(in_days(400)))
    area.get_by_role("button", name="Review and sign").click()
    expect(area.get_by_role("alert").get_by_role("link")).to_contain_text("one year at most")
    check_page(area)
