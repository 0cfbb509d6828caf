from django.urls import path

from core.notices.failures import views

app_name = "failures"
urlpatterns = [path("", views.index, name="index"), path("test/", views.test, name="test")]
