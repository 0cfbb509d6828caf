from django.urls import path

from quizzes.scenarios import views

app_name = "scenarios"
urlpatterns = [
    path("", views.index, name="index"),
    path("<slug:code>/", views.samples, name="samples"),
    path("<slug:code>/review/", views.review, name="review"),
]
