from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.steps import check_page, review_and_sign
from tests.competency.steps import SCAN
from tests.world import PASSWORD


def test_a_principal_signs_in_and_issues_a_batch_from_the_register(world, visit):
    people = [world.sm, world.person(name="सीता देवी")]
    page = visit(None, reverse("certificates:register"))
    check_page(page)
    page.get_by_label("Employee ID or user name").fill(world.principal.employee_id)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    for person in people:
        page.get_by_label(str(person)).check()
    check_page(page)
    page.get_by_role("button", name="Issue to those ticked").click()
    for person in people:
        page.get_by_label(f"Marks of {person.name}").fill("82")
    check_page(page)
    review_and_sign(page)
    expect(page.get_by_text("2 certificates are issued.")).to_be_visible()
    check_page(page)


def test_the_back_button_after_a_signature_opens_the_form_and_signs_nothing_again(world, visit):
    person = world.sm
    page = visit(world.principal, reverse("certificates:register"))
    page.get_by_label(str(person)).check()
    page.get_by_role("button", name="Issue to those ticked").click()
    page.get_by_label(f"Marks of {person.name}").fill("82")
    review_and_sign(page)
    expect(page.get_by_text("is issued.")).to_be_visible()
    page.go_back()
    expect(page.get_by_label(f"Marks of {person.name}")).to_be_visible()
    assert person.certificates.count() == 1


def test_a_scan_stays_attached_when_the_principal_goes_back(world, visit):
    page = visit(world.principal, reverse("certificates:record_paper", args=[world.sm.pk]))
    typed = {
        "Certificate number": "Z/7",
        "Issued by": "Zonal",
        "Issued on": "3.4.24",
        "Valid up to": "2.4.27",
    }
    for label, text in typed.items():
        page.get_by_label(label).fill(text)
    scan = {"name": "scan.pdf", "mimeType": "application/pdf", "buffer": SCAN}
    page.get_by_label("Scan of the certificate").set_input_files(scan)
    page.get_by_role("button", name="Review and sign").click()
    expect(page.get_by_text("03.04.2024")).to_be_visible()
    check_page(page)
    page.get_by_role("button", name="Go back and change").click()
    page.get_by_label("Certificate number").fill("Z/8")
    review_and_sign(page)
    expect(page.get_by_role("heading", name="Z/8")).to_be_visible()
    expect(page.get_by_role("link", name="Open the scan")).to_be_visible()
    check_page(page)
