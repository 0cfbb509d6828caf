from django.urls import path

from quizzes.bank.views import approving, coverage, editing, reading, reviewing

app_name = "bank"
urlpatterns = [
    path("", reading.questions, name="questions"),
    path("new/", editing.choose_type, name="choose_type"),
    path("new/<slug:kind>/", editing.write, name="write"),
    path("<int:pk>/", reading.question, name="question"),
    path("<int:pk>/edit/", editing.edit, name="edit"),
    path("review/", reviewing.review, name="review"),
    path("coverage/", coverage.coverage, name="coverage"),
    path("rules/", approving.rules, name="rules"),
    path("rules/<int:pk>/", approving.approve, name="approve"),
    path("pictures/<str:name>", reading.picture, name="picture"),
]
