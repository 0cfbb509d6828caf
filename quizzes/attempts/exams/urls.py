from django.urls import path

from quizzes.attempts.exams import views

urlpatterns = [
    path("", views.index, name="index"),
    path("<int:pk>/start/", views.start, name="start"),
    path("attempts/<int:pk>/", views.detail, name="attempt"),
    path("attempts/<int:pk>/finish/", views.finish, name="finish"),
]
