"""From the link that `serve` prints to a blocked duty, by pages and the keyboard alone."""

import pyotp
from django.core.management import call_command
from django.urls import reverse
from playwright.sync_api import expect

from core.dates import show_day
from core.staff.services.accounts import first_administrator_key
from tests.browser.steps import check_page, choose_from_menu, pages_opened, press_on, tab_to, type_into
from tests.competency.steps import in_days
from tests.pdfs import codes_in, pictures_of
from tests.world import PASSWORD

STATIONS = "Station code,Station name,Section,Unit,Corridor\nREJN,New Rewari,Rewari-Dabla,Jaipur,WDFC\n"
OFFICERS = {
    "principal": ("101", "Meena Rao"),
    "ti": ("102", "Imran Ali"),
    "safety": ("103", "Kiran Das"),
}


def register():
    def line(who, last):
        return f"{who},SM,E1,REJN,Z/{who[:3]},{show_day(in_days(-900))},{show_day(in_days(last))},ZRTI\n"

    head = "Employee ID,Name,Post,Grade,Station,Certificate No,Issued On,Valid Upto,Issued By\n"
    return head + line("501,Tara Joshi", 100) + line("502,Dev Nair", -10)


def go(page, target):
    with page.expect_navigation():
        press_on(page, target)


def press(page, name):
    go(page, page.get_by_role("button", name=name, exact=True))


def follow(page, name):
    go(page, page.get_by_role("link", name=name).first)


def fill(page, entries):
    for label, text in entries.items():
        type_into(page, page.locator("main").get_by_label(label).first, text)


def take_step(page, code):
    go(page, page.locator(f"#step-{code} .button").first)


def preview(page, text):
    tab_to(page, page.get_by_label("File"))
    file = {"name": "sheet.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.get_by_label("File").set_input_files(file)
    press(page, "Preview")


def sign(page):
    press(page, "Review and sign")
    fill(page, {"Your password": PASSWORD})
    press(page, "Sign")


def choose_password(page, button):
    fill(page, {"New password": PASSWORD, "New password again": PASSWORD})
    press(page, button)


def set_up_second_factor(page):
    app = pyotp.TOTP(page.locator("#key").inner_text().replace(" ", ""))
    fill(page, {"The 6 digits": app.now(), "Your password": PASSWORD})
    press(page, "Confirm")
    follow(page, "I have kept them")


def print_slips(admin, step):
    """Each slip's address, employee ID and code, by its owner's name."""
    take_step(admin, step)
    press(admin, "Make the slips")
    slips = {
        slip.locator("h2").inner_text(): slip.locator("dd").all_inner_texts()
        for slip in admin.locator(".code-slips li").all()
    }
    [sheet] = pictures_of(admin.pdf(format="A4"))
    assert set(codes_in(sheet)) == {address for address, _id, _code in slips.values()}
    check_page(admin)
    follow(admin, "I have printed them")
    return slips


def use_slip(visit, address, employee_id, code):
    page = visit(None, address)
    opened = pages_opened(page)
    fill(page, {"Employee ID": employee_id, "Code": code})
    choose_password(page, "Save and sign in")
    assert len(opened) == 1
    return page


def add_places_and_officers(admin):
    """Each step ends on the checklist, so the next is one press away."""
    expect(admin.get_by_text("0 of 9 steps done")).to_be_visible()
    check_page(admin)
    take_step(admin, "stations")
    preview(admin, STATIONS)
    press(admin, "Load")
    take_step(admin, "institute")
    fill(admin, {"Name": "DFCCIL Training Institute", "Certificate series": "DTI"})
    press(admin, "Save")
    for role, (employee_id, name) in OFFICERS.items():
        take_step(admin, role)
        fill(admin, {"Employee ID": employee_id, "Name": name})
        press(admin, "Add and give the role")
    expect(admin.locator("#step-register")).to_contain_text("Meena Rao")


def add_duty(ti, name):
    fill(ti, {"Person": name, "Day on which it starts": show_day(in_days(2))})
    press_on(ti, ti.get_by_label("M · "))
    go(ti, ti.locator("main form .actions .button").first)


def roster_and_block_a_duty(ti):
    take_step(ti, "shifts")
    follow(ti, "Change M")
    fill(ti, {"SM": "1"})
    press(ti, "Save")
    choose_from_menu(ti, "Home")
    take_step(ti, "first_duty")
    add_duty(ti, "Dev Nair")
    expect(ti.locator("main")).to_contain_text("SR 93(1)/1")
    add_duty(ti, "Tara Joshi")
    expect(ti.get_by_text("is rostered")).to_be_visible()

    choose_from_menu(ti, "Staff")
    follow(ti, "Tara Joshi")
    ti.get_by_label("More actions").click()
    follow(ti, "Take off train duty")
    fill(ti, {"Reason": "Failed the breath test."})
    sign(ti)
    choose_from_menu(ti, "Home")
    expect(ti.locator(".needs li", has_text="stopped dut")).to_contain_text("Tara Joshi")


def walk(visit, link):
    admin = visit(None, link)
    opened = pages_opened(admin)
    fill(admin, {"Employee ID": "100", "Name": "Anil Sen"})
    choose_password(admin, "Save")
    set_up_second_factor(admin)
    add_places_and_officers(admin)
    slips = print_slips(admin, "officer_passwords")
    assert len(opened) == 17
    principal, ti, _safety = (use_slip(visit, *slips[name]) for _id, name in OFFICERS.values())
    for officer in (principal, ti):
        set_up_second_factor(officer)

    opened = pages_opened(principal)
    take_step(principal, "register")
    preview(principal, register())
    sign(principal)
    expect(principal.get_by_text("Loaded sheet.csv: 2 new")).to_be_visible()
    expect(principal.get_by_role("heading", level=1)).to_have_text("DFCCIL Training Institute")
    assert len(opened) == 4

    choose_from_menu(admin, "Home")
    staff = use_slip(visit, *print_slips(admin, "staff_passwords")["Tara Joshi"])
    expect(staff.get_by_text(f"Up to {show_day(in_days(100))}.")).to_be_in_viewport()

    roster_and_block_a_duty(ti)
    choose_from_menu(admin, "Home")
    expect(admin.get_by_text("Steps to the first duty")).to_have_count(0)


def test_an_empty_installation_leads_to_a_blocked_duty(visit, transactional_db, real_sign_in):
    walk(visit, reverse("staff:first_administrator", args=[first_administrator_key()]))
    call_command("verify_audit")
