"""From the link that `serve` prints to a blocked duty, by pages alone."""

import pyotp
from django.core.management import call_command
from django.urls import reverse
from playwright.sync_api import expect

from core.dates import show_day
from core.staff.services.accounts import first_administrator_key
from tests.browser.steps import check_page, review_and_sign
from tests.competency.steps import in_days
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


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def take_step(page, code):
    page.goto("/")
    page.locator(f"#step-{code} .button").first.click()


def preview(page, text):
    file = {"name": "sheet.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.get_by_label("File").set_input_files(file)
    press(page, "Preview")


def name_person(page, employee_id, name):
    page.get_by_label("Employee ID").fill(employee_id)
    page.get_by_label("Name", exact=True).fill(name)


def choose_password(page):
    page.get_by_label("New password", exact=True).fill(PASSWORD)
    page.get_by_label("New password again").fill(PASSWORD)
    press(page, "Save")


def set_up_second_factor(page):
    app = pyotp.TOTP(page.locator("#key").inner_text().replace(" ", ""))
    page.get_by_label("Your password").fill(PASSWORD)
    page.get_by_label("The 6 digits").fill(app.now())
    press(page, "Confirm")
    page.get_by_role("link", name="I have kept them").click()


def sign_in_by_slip(visit, admin, name):
    address, employee_id, code = (
        admin.locator(".code-slips li", has_text=name).locator("dd").all_inner_texts()
    )
    page = visit(None, address)
    page.get_by_label("Employee ID").fill(employee_id)
    page.get_by_label("Code").fill(code)
    choose_password(page)
    page.get_by_label("Employee ID").fill(employee_id)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    set_up_second_factor(page)
    return page


def add_places_and_officers(admin):
    expect(admin.get_by_text("0 of 9 steps done")).to_be_visible()
    check_page(admin)
    take_step(admin, "stations")
    preview(admin, STATIONS)
    admin.get_by_role("button", name="Load").click()
    admin.get_by_text("Loaded sheet.csv").wait_for()
    take_step(admin, "institute")
    admin.get_by_label("Name", exact=True).fill("DFCCIL Training Institute")
    admin.get_by_label("Certificate series").fill("DTI")
    press(admin, "Save")
    for role, officer in OFFICERS.items():
        admin.locator(f"#step-{role} .button").click()
        name_person(admin, *officer)
        press(admin, "Add and appoint")
    expect(admin.locator("#step-register")).to_contain_text("Meena Rao")


def add_duty(ti, name):
    ti.get_by_label("Person").fill(name)
    ti.get_by_label("Day on which it starts").fill(show_day(in_days(2)))
    ti.get_by_label("M · ").check()
    ti.locator("main form .actions .button").first.click()


def walk(visit, link):
    admin = visit(None, link)
    name_person(admin, "100", "Anil Sen")
    choose_password(admin)
    set_up_second_factor(admin)
    add_places_and_officers(admin)

    take_step(admin, "officer_passwords")
    check_page(admin)
    press(admin, "Make the slips")
    expect(admin.locator(".code-slips li")).to_have_count(3)
    check_page(admin)
    principal, ti, _safety = (sign_in_by_slip(visit, admin, name) for _id, name in OFFICERS.values())

    take_step(principal, "register")
    preview(principal, register())
    review_and_sign(principal)
    principal.get_by_text("Loaded sheet.csv").wait_for()

    take_step(ti, "shifts")
    ti.get_by_role("link", name="Change M").click()
    ti.get_by_label("SM").first.fill("1")
    press(ti, "Save")
    ti.get_by_text("The shift is saved").wait_for()
    take_step(ti, "first_duty")
    add_duty(ti, "Dev Nair")
    expect(ti.locator("main")).to_contain_text("SR 93(1)/1")
    add_duty(ti, "Tara Joshi")
    ti.get_by_text("is rostered").wait_for()

    ti.goto("/certificates/")
    ti.get_by_role("link", name="Tara Joshi").first.click()
    ti.get_by_role("link", name="Suspend from duty").click()
    ti.get_by_label("Reason").fill("Failed the breath test.")
    review_and_sign(ti)
    ti.get_by_role("status").first.wait_for()
    ti.goto("/")
    expect(ti.locator("section", has_text="Blocked duties")).to_contain_text("Tara Joshi")

    admin.goto("/")
    expect(admin.get_by_text("Steps to the first duty")).to_have_count(0)


def test_an_empty_installation_leads_to_a_blocked_duty(visit, transactional_db, real_sign_in):
    walk(visit, reverse("staff:first_administrator", args=[first_administrator_key()]))
    call_command("verify_audit")
