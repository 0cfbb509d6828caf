from django.urls import path

from quizzes.practice import views

app_name = "practice"
urlpatterns = [
    path("", views.current, name="today"),
    path("rules/<int:pk>/", views.current, name="rule"),
    path("questions/<int:pk>/", views.detail, name="turn"),
    path("mastery/", views.mastery, name="mastery"),
]
