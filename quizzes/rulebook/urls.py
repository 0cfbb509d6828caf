from django.urls import path

from quizzes.rulebook.views import reading

app_name = "rulebook"
urlpatterns = [
    path("<int:pk>/", reading.rule, name="rule"),
]
