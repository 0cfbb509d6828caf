from django.urls import path

from quizzes.attempts.answers import views

urlpatterns = [
    path("attempts/<int:pk>/answers/", views.answers, name="answers"),
]
