from tests.browser.steps import check_page


def test_an_instructor_writes_a_question_in_both_languages(world, visit):
    page = visit(world.instructor, "/questions/new/single/")
    page.locator("[name=stem_en]").fill("The signal is red. What do you do?")
    page.locator("[name=stem_hi]").fill("सिग्नल लाल है। आप क्या करेंगे?")
    page.locator("[name=option0_en]").fill("Stop")
    page.get_by_role("button", name="Add two more rows").click()
    page.locator("[name=option5_en]").fill("Go on")
    page.get_by_label("Option 1 is right").check()
    page.get_by_label("Clause").select_option(label="No rule yet")
    check_page(page)
    page.get_by_role("button", name="Save").click()
    page.get_by_text("As the candidate sees it").wait_for()
    check_page(page)
