from django.urls import path

from competency.refreshers.kinds import views

urlpatterns = [
    path("course-kinds/", views.index, name="kinds"),
    path("course-kinds/<int:pk>/", views.kind_page, name="kind"),
    path("course-kinds/<int:pk>/change/", views.change, name="change_kind"),
    path("course-kinds/<int:pk>/retire/", views.retire, name="retire_kind"),
    path("course-kinds/<int:pk>/offer/", views.retire, {"retired": False}, name="offer_kind"),
    path("institutes/<int:pk>/new-kind/", views.add, name="add_kind"),
    path("institutes/<int:pk>/starting-kinds/", views.add_starting, name="starting_kinds"),
]
