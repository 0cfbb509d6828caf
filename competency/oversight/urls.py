from django.urls import include, path

app_name = "oversight"
urlpatterns = [
    path("visits/", include("competency.oversight.visits.urls")),
    path("gradings/", include("competency.oversight.grading.urls")),
    path("checklists/", include("competency.oversight.checklists.urls")),
    path("assessments/", include("competency.oversight.assessments.urls")),
    path("actions/", include("competency.oversight.plans.urls")),
]
