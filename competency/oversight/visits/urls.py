from django.urls import path

from competency.oversight.models import Counselling, Visit
from competency.oversight.visits import views

urlpatterns = [
    path("", views.index, name="visits"),
    path("stations/<int:pk>/", views.new, name="new_visit"),
    path("<int:pk>/", views.show, name="visit"),
    path("<int:pk>/sheet/", views.print_sheet, name="visit_sheet"),
    path("<int:pk>/paper/", views.paper, name="visit_paper"),
    path("<int:pk>/void/", views.void, {"model": Visit}, name="void_visit"),
    path("counsellings/<int:pk>/acknowledge/", views.acknowledge, name="acknowledge_counselling"),
    path("counsellings/<int:pk>/void/", views.void, {"model": Counselling}, name="void_counselling"),
]
