from playwright.sync_api import expect

from tests.competency.roster.steps import covered, roster

# The first try is refused, as when weak signal outlasts the tap.
SHARE_SHEET = """() => {
  let tries = 0;
  navigator.canShare = () => true;
  navigator.share = async ({ files: [file] }) => {
    if (!tries++) throw new DOMException("", "NotAllowedError");
    document.title = `${file.type} ${await file.slice(0, 4).text()}`;
  };
}"""


def test_share_hands_over_a_file_or_falls_back_to_a_download_or_a_copy(world, visit):
    person = covered(world, days=20, name="Anita Gill")
    page = visit(world.ti, roster(world, person, 2, as_relief=True).get_absolute_url())
    with page.expect_download() as saved:
        page.get_by_role("link", name="Share").click()
    assert saved.value.suggested_filename.startswith("relief-order-")
    page.evaluate(SHARE_SHEET)
    page.get_by_role("link", name="Share").click()
    page.get_by_role("link", name="Ready. Tap to share").click()
    expect(page).to_have_title("application/pdf %PDF")

    page = visit(world.ti, "/reports/due/")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.get_by_role("link", name="Share").click()
    expect(page.get_by_role("link", name="Copied")).to_be_visible()
    assert "Anita Gill" in page.evaluate("navigator.clipboard.readText()")
