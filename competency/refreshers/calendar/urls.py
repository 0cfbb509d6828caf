from django.urls import path

from competency.refreshers.calendar import views

urlpatterns = [
    path("institutes/<int:pk>/calendar/", views.make, name="make_calendar"),
    path("course-calendars/<int:pk>/", views.calendar_page, name="calendar"),
    path("course-calendars/<int:pk>/take-back/", views.take_back, name="take_back"),
]
