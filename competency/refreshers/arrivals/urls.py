from django.urls import path

from competency.refreshers.arrivals import views

urlpatterns = [
    path("<int:pk>/arrivals/", views.arrivals, name="arrivals"),
    path("<int:pk>/arrive/", views.arrive, name="arrive"),
    path("<int:pk>/walk-in/", views.walk_in, name="walk_in"),
    path("bookings/<int:pk>/no-show/", views.no_show, name="no_show"),
    path("bookings/<int:pk>/seat/", views.seat, name="seat"),
    path("bookings/<int:pk>/substitute/", views.substitute, name="substitute"),
    path("course-arrivals/<int:pk>/undo/", views.undo, name="undo_arrival"),
]
