from django.urls import path

from quizzes.attempts.late_answers import views

urlpatterns = [
    path("attempts/<int:pk>/late/", views.decide, name="late_answers"),
]
