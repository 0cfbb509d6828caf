from django.urls import path

from dfcc_training.portal.matrix import views

app_name = "matrix"
urlpatterns = [
    path("", views.show, name="index"),
    path("print/", views.show, {"form": "print"}, name="print"),
    path("xlsx/", views.show, {"form": "xlsx"}, name="xlsx"),
]
