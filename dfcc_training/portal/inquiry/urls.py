from django.urls import path

from dfcc_training.portal.inquiry import views

app_name = "inquiry"
urlpatterns = [
    path("", views.index, name="index"),
    path("findings/", views.findings, name="findings"),
    path("pdf/", views.findings_pdf, name="pdf"),
]
