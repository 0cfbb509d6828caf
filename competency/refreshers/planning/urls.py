from django.urls import path

from competency.refreshers.planning import views

app_name = "planning"
urlpatterns = [
    path("forecast/", views.forecast_page, name="forecast"),
    path("forecast/lapsed/", views.due_page, name="lapsed"),
    path("forecast/<int:year>/<int:month>/", views.due_page, name="month"),
    path("plan/", views.plan_page, name="plan"),
]
