from django.urls import path

from quizzes.attempts.regrading import views

urlpatterns = [
    path("short-answers/", views.unmatched, name="unmatched"),
    path("<int:pk>/", views.question, name="regrade"),
    path("<int:pk>/void/", views.question, {"void": True}, name="void_question"),
    path("scenarios/<slug:code>/", views.scenario, name="void_scenario"),
]
