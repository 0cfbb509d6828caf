from django.urls import path

from competency.roster.relief import views

urlpatterns = [
    path("relief/", views.empty_post, name="relief"),
    path("relief/all/", views.relieve_all, name="relieve_all"),
    path("stations/<int:pk>/reserves/", views.set_reserves, name="reserves"),
]
