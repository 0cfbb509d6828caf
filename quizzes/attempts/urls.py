from django.urls import include, path

app_name = "attempts"
urlpatterns = [
    # First, since it is the busiest route.
    path("", include("quizzes.attempts.answers.urls")),
    path("", include("quizzes.attempts.exams.urls")),
    path("", include("quizzes.attempts.sittings.urls")),
    path("", include("quizzes.attempts.late_answers.urls")),
    path("", include("quizzes.attempts.printed_papers.urls")),
    path("blueprints/", include("quizzes.attempts.blueprints.urls")),
    path("regrade/", include("quizzes.attempts.regrading.urls")),
]
