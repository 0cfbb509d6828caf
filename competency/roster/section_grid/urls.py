from django.urls import path

from competency.roster.section_grid import views

urlpatterns = [
    path("sections/<int:pk>/", views.grid, name="section"),
    path("sections/<int:pk>/export/", views.export, name="section_export"),
]
