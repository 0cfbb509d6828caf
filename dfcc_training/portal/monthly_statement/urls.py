from django.urls import path

from dfcc_training.portal.monthly_statement import documents, views

app_name = "monthly_statement"
urlpatterns = [
    path("", views.show, name="show"),
    path("names/", views.names, name="names"),
    path("pdf/", views.document, {"make": documents.as_pdf}, name="pdf"),
    path("xlsx/", views.document, {"make": documents.as_workbook}, name="xlsx"),
    path("sign/", views.sign, name="sign"),
    path("signed-statements/<int:pk>/void/", views.void, name="void"),
]
