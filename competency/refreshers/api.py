from django.urls import URLPattern, URLResolver, include, path
from rest_framework.routers import SimpleRouter

from competency.refreshers.course_page.receipts import CourseReceipts
from competency.refreshers.results.api import Bookings, Courses

router = SimpleRouter()
router.register("courses", Courses)
router.register("bookings", Bookings)
urlpatterns: list[URLPattern | URLResolver] = [
    path("", include("competency.refreshers.kinds.api")),
    path("", include("competency.refreshers.calendar.api")),
    path("", include("competency.refreshers.marks.api")),
    path("", include("competency.refreshers.resits.api")),
    path("", include("competency.refreshers.arrivals.api")),
    path("", include("competency.refreshers.letters.api")),
    path("courses/<int:pk>/receipts/", CourseReceipts.as_view()),
    path("", include("competency.refreshers.figures.api")),
    *router.urls,
]
