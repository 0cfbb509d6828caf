from django.urls import path

from quizzes.bank import views

app_name = "bank"
urlpatterns = [
    path("", views.rules, name="rules"),
    path("review/", views.rules, name="review"),
    path("rules/<int:pk>/", views.approve, name="approve"),
    path("pictures/<str:name>", views.picture, name="picture"),
]
