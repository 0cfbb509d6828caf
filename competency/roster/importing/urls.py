from django.urls import path

from competency.roster.importing import views

app_name = "roster_check"
urlpatterns = [
    path("", views.upload, name="upload"),
    path("<slug:key>/", views.result, name="result"),
    path("<slug:key>/columns/", views.match, name="match"),
]
