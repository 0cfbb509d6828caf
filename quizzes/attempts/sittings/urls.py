from django.urls import path

from quizzes.attempts.sittings import views

urlpatterns = [
    path("<int:pk>/supervise/", views.open_sitting, name="open_sitting"),
    path("sittings/", views.index, name="sittings"),
    path("sittings/<int:pk>/", views.detail, name="sitting"),
    path("attempts/<int:pk>/add-time/", views.add_time, name="add_time"),
]
