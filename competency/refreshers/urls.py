from django.urls import path

from competency.refreshers.views import bookings, courses

app_name = "refreshers"
urlpatterns = [
    path("", courses.index, name="index"),
    path("past/", courses.index, {"past": True}, name="past"),
    path("new/", courses.add, name="add"),
    path("<int:pk>/", courses.course_page, name="course"),
    path("<int:pk>/change/", courses.change, name="change"),
    path("<int:pk>/cancel/", courses.cancel, name="cancel"),
    path("<int:pk>/exam/", courses.assign_exam, name="exam"),
    path("<int:pk>/nominate/", bookings.nominate, name="nominate"),
    path("<int:pk>/results/", bookings.enter_results, name="results"),
    path("bookings/<int:pk>/withdraw/", bookings.withdraw, name="withdraw"),
    path("bookings/<int:pk>/correct/", bookings.correct_result, name="correct"),
]
