from django.urls import include, path

from competency.refreshers.bookings import views as bookings
from competency.refreshers.calendar.views import index
from competency.refreshers.course_page.views import course_page
from competency.refreshers.courses import views as courses
from competency.refreshers.figures.views import pass_rates
from competency.refreshers.results import views as results

app_name = "refreshers"
urlpatterns = [
    path("", index, name="index"),
    path("past/", index, {"past": True}, name="past"),
    path("pass-rates/", pass_rates, name="pass_rates"),
    path("new/", courses.add, name="add"),
    path("<int:pk>/", course_page, name="course"),
    path("<int:pk>/change/", courses.change, name="change"),
    path("<int:pk>/cancel/", courses.cancel, name="cancel"),
    path("<int:pk>/exam/", courses.assign_exam, name="exam"),
    path("<int:pk>/nominate/", bookings.nominate, name="nominate"),
    path("<int:pk>/results/", results.enter_results, name="results"),
    path("bookings/<int:pk>/withdraw/", bookings.withdraw, name="withdraw"),
    path("bookings/<int:pk>/correct/", results.correct_result, name="correct"),
    path("", include("competency.refreshers.kinds.urls")),
    path("", include("competency.refreshers.calendar.urls")),
    path("", include("competency.refreshers.marks.urls")),
    path("", include("competency.refreshers.resits.urls")),
    path("", include("competency.refreshers.arrivals.urls")),
    path("", include("competency.refreshers.letters.urls")),
]
