import pytest

from tests.browser.steps import check_page
from tests.quizzes.analysis.steps import Papers


@pytest.mark.parametrize(("language", "weak", "green"), [("en", "Weak", "Green"), ("hi", "कमज़ोर", "हरा")])
def test_an_instructor_goes_from_a_weak_spot_to_a_wrong_key(world, visit, language, weak, green):
    Papers(world).class_of((16, ["Green"], 2), (4, ["Red"], 0))
    page = visit(world.instructor, "/quizzes/analysis/", language)
    check_page(page)
    tile = page.locator(".heat-map a")
    assert "36%" in tile.inner_text()
    assert weak in tile.inner_text()
    tile.click()
    page.get_by_role("link", name="GR 1(a)").wait_for()
    check_page(page)
    page.locator("main [href*='analysis/questions']").click()
    page.locator(".doubt").first.wait_for()
    check_page(page)
    page.get_by_role("link", name="Tested").click()
    assert green in page.locator(".note.bad").inner_text()
    check_page(page)
