from django.urls import path

from competency.roster.absences.views import absence, entry
from competency.roster.training.views import after_course

urlpatterns = [
    path("absences/new/", entry.enter, name="enter_absence"),
    path("absences/review/", entry.review, name="review_absence"),
    path("absences/<int:pk>/", absence.show, name="absence"),
    path("absences/<int:pk>/last-day/", absence.last_day, name="absence_last_day"),
    path("absences/<int:pk>/cancel/", absence.cancel, name="cancel_absence"),
    path("absences/<int:pk>/relieve/", absence.relieve, name="relieve_absence"),
    path("absences/<int:pk>/bring-back/", absence.bring_back, name="after_absence"),
    path("bookings/<int:pk>/bring-back/", after_course, name="after_course"),
]
