"""The list reads apps above `certificates`, but keeps its place among that app's addresses."""

from django.urls import path

from competency.certificates import urls as certificates
from dfcc_training.portal.staff_list import views

app_name = certificates.app_name
urlpatterns = [path("", views.register, name="register"), *certificates.urlpatterns]
