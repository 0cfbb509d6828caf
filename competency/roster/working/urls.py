from django.urls import path

from competency.roster.working import views

urlpatterns = [
    path("mine/duties.ics", views.calendar, name="calendar"),
    path("breaches/", views.breaches, name="breaches"),
    path("duties/<int:pk>/sign-on/", views.sign_on, name="sign_on"),
    path("duties/<int:pk>/hand-over/", views.hand_over, name="hand_over"),
    path("duties/<int:pk>/forgotten-handover/", views.forgotten_handover, name="forgotten_handover"),
]
