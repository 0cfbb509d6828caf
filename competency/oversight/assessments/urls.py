from django.urls import path

from competency.oversight.assessments import views

urlpatterns = [
    path("", views.index, name="assessments"),
    path("new/", views.whom, name="assess_whom"),
    path("people/<int:pk>/", views.assess, name="assess"),
    path("<int:pk>/", views.detail, name="assessment"),
    path("<int:pk>/void/", views.void, name="void_assessment"),
    path("observations/<int:pk>/photo/", views.photo, name="observation_photo"),
]
