from django.urls import path

from dfcc_training.portal.setup import views

app_name = "setup"
urlpatterns = [path("", views.checklist, name="checklist")]
