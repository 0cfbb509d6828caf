from django.urls import include, path

from quizzes.attempts.regrading import views as regrading
from quizzes.attempts.supervising import urls as supervising
from quizzes.attempts.views import papers, quizzes, saving, sittings

app_name = "attempts"
urlpatterns = [
    path("", quizzes.index, name="index"),
    path("blueprints/", include("quizzes.attempts.blueprints.urls")),
    path("<int:pk>/start/", quizzes.start, name="start"),
    path("<int:pk>/supervise/", sittings.open_sitting, name="open_sitting"),
    path("regrade/short-answers/", regrading.unmatched, name="unmatched"),
    path("regrade/<int:pk>/", regrading.question, name="regrade"),
    path("regrade/<int:pk>/void/", regrading.question, {"void": True}, name="void_question"),
    path("regrade/scenarios/<slug:code>/", regrading.scenario, name="void_scenario"),
    path("sittings/", sittings.index, name="sittings"),
    path("sittings/<int:pk>/", sittings.detail, name="sitting"),
    *supervising.urlpatterns,
    path("attempts/<int:pk>/", papers.detail, name="attempt"),
    path("attempts/<int:pk>/answers/", saving.answers, name="answers"),
    path("attempts/<int:pk>/finish/", papers.finish, name="finish"),
]
