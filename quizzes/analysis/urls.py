from django.urls import path

from quizzes.analysis import views

app_name = "analysis"
urlpatterns = [
    path("", views.heat_map, name="heat_map"),
    path("places/<int:place_id>/rules/<int:rule_id>/", views.cell, name="cell"),
    path("questions/", views.questions, name="questions"),
    path("questions/<int:pk>/", views.question, name="question"),
]
