"""A new page fails here until the tour shows it."""

from django.conf import settings

from tests.security.routes import routes

# These only lead on, or give back a file or a page as it was.
NO_PAGE_OF_THEIR_OWN = {
    "/notices/*/",
    "/shown/*/",
    "/people/*/medicals/time-off/",
    "/refreshers/forecast/lapsed/",
    "/refreshers/forecast/*/*/",
    "/imports/jobs/*/load/",
    "/rules/slips/*/pdf/",
    "/quizzes/scenarios/*/review/",
    "/quizzes/printed/*/pictures/*",
}
# The API's browser is a library's, for programmers, and in English.
NOT_OURS = {"drf_spectacular/swagger_ui.html"}


def test_every_scene_plays_to_its_end(taken):
    assert not taken.faults, "\n".join(taken.faults)


def test_the_tour_opens_every_route_and_every_template_of_a_page(taken):
    opened = {sight.view for sight in taken.sights if sight.status == 200}
    unopened = {route.pattern for route in routes() if not route.is_api and route.view not in opened}
    assert unopened - taken.buttons <= NO_PAGE_OF_THEIR_OWN

    [folder] = settings.TEMPLATES[0]["DIRS"]
    pages = {
        str(path.relative_to(folder)) for path in folder.rglob("*.html") if "{% extends" in path.read_text()
    }
    assert pages - {name for sight in taken.sights for name in sight.templates} == NOT_OURS
