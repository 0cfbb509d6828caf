from django.urls import path

from competency.roster.section_grid import sharing, views

urlpatterns = [
    path("sections/<int:pk>/", views.grid, name="section"),
    path("sections/<int:pk>/export/", views.export, name="section_export"),
    path("sections/<int:pk>/share/", sharing.section, name="section_share"),
    path("stations/<int:pk>/share/", sharing.station, name="share"),
]
