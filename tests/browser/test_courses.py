from playwright.sync_api import expect

from competency.certificates.models import Certificate
from tests.browser.steps import check_page, pages_opened, press_on, sign_by_keyboard, type_into
from tests.competency.refreshers.steps import add_course, nominate


def test_a_ti_nominates_and_the_principal_certifies_thirty_with_one_signature(world, visit):
    course = add_course(world, starts=0, days=1, seats=30)
    trainees = [*(world.person() for _ in range(29)), world.sm]
    nominate(world, course, *trainees[:-1])
    page = visit(world.ti, course.get_absolute_url())
    page.get_by_role("link", name="Nominate staff").click()
    check_page(page)
    page.get_by_label(world.sm.name).check()
    page.get_by_role("button", name="Nominate").click()
    check_page(page)

    page = visit(world.principal)
    opened = pages_opened(page)
    press_on(page, page.get_by_role("link", name="Enter the results"))
    check_page(page)
    for marks, trainee in enumerate(trainees, start=60):
        press_on(page, page.get_by_role("group", name=trainee.name).get_by_label("Passed"))
        type_into(page, page.get_by_label(f"Marks of {trainee.name}"), str(marks))
    sign_by_keyboard(page)
    expect(page.get_by_text("Certificates issued: 30")).to_be_visible()
    expect(page.get_by_role("link", name="Print the certificates (30)")).to_be_visible()
    assert len(opened) == 3, "the sheet, the review, and the course"
    issued = Certificate.objects.order_by("marks")
    assert [each.person for each in issued] == trainees
    assert len({each.signature_id for each in issued}) == 1
