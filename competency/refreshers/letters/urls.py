from django.urls import path

from competency.refreshers.letters import views
from competency.refreshers.letters.papers import LETTERS, OF_COURSE

urlpatterns = [
    *(path(f"<int:pk>/{name}.pdf", views.of_course, {"name": name}, name=name) for name in OF_COURSE),
    *(path(f"bookings/<int:pk>/{name}.pdf", views.of_booking, {"name": name}, name=name) for name in LETTERS),
]
