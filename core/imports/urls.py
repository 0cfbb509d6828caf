from django.urls import path

from core.imports import views
from core.imports.jobs import views as jobs

app_name = "imports"
urlpatterns = [
    path("", views.index, name="index"),
    path("jobs/<int:pk>/", jobs.detail, name="job"),
    path("jobs/<int:pk>/again/", jobs.again, name="job_again"),
    path("jobs/<int:pk>/columns/", jobs.match, name="job_match"),
    path("jobs/<int:pk>/load/", jobs.load, name="job_load"),
    path("<slug:name>/", views.upload, name="upload"),
    path("<slug:name>/template/", views.template, name="template"),
    path("<slug:name>/<slug:key>/", views.preview, name="preview"),
    path("<slug:name>/<slug:key>/columns/", views.match, name="match"),
    path("<slug:name>/<slug:key>/load/", views.load, name="load"),
]
