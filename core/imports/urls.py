from django.urls import path

from core.imports import views

app_name = "imports"
urlpatterns = [
    path("", views.index, name="index"),
    path("<slug:name>/", views.upload, name="upload"),
    path("<slug:name>/template/", views.template, name="template"),
    path("<slug:name>/<slug:key>/", views.preview, name="preview"),
    path("<slug:name>/<slug:key>/columns/", views.match, name="match"),
    path("<slug:name>/<slug:key>/load/", views.load, name="load"),
]
