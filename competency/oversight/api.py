from django.urls import include, path

urlpatterns = [
    path("", include("competency.oversight.visits.api")),
    path("", include("competency.oversight.grading.api")),
    path("", include("competency.oversight.checklists.api")),
    path("", include("competency.oversight.assessments.api")),
    path("", include("competency.oversight.plans.api")),
]
