import pytest
from playwright.sync_api import expect

from tests.browser.steps import choose_from_menu


def test_a_slash_goes_to_the_search_box_unless_it_is_being_typed(world, visit):
    page = visit(world.auditor, "/ledger/entries/")
    page.keyboard.press("/")
    expect(page.locator("#search-all")).to_be_focused()
    expect(page.locator("#search-all")).to_have_value("")
    box = page.locator("main [name=q]")
    box.press_sequentially("CC/77")
    expect(box).to_be_focused()
    expect(box).to_have_value("CC/77")


@pytest.mark.parametrize("width", [360, 1280])
def test_what_the_menu_has_no_room_for_is_still_reached(world, visit, width):
    page = visit(world.ti, "/notices/", viewport={"width": width, "height": 740})
    choose_from_menu(page, "Upload files")
    assert page.url.endswith("/imports/")
    choose_from_menu(page, "Sign out")
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()


def test_the_switch_to_hindi_is_not_boxes_on_a_second_page(world, visit):
    page = visit(world.sm, "/notices/")
    page.wait_for_load_state("networkidle")
    page.reload(wait_until="networkidle")
    tools = page.context.new_cdp_session(page)
    root = tools.send("DOM.getDocument")["root"]["nodeId"]
    tools.send("CSS.enable")
    switch = tools.send("DOM.querySelector", {"nodeId": root, "selector": "button[lang=hi]"})
    fonts = [font["familyName"] for font in tools.send("CSS.getPlatformFontsForNode", switch)["fonts"]]
    # Boxes are drawn in the page's Latin font.
    heading = tools.send("DOM.querySelector", {"nodeId": root, "selector": "h1"})
    assert fonts
    assert tools.send("CSS.getPlatformFontsForNode", heading)["fonts"][0]["familyName"] not in fonts
