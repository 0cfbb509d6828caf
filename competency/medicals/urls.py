from django.urls import path

from competency.medicals import views

app_name = "medicals"
urlpatterns = [
    path("people/<int:pk>/record/", views.record, name="record"),
    path("people/<int:pk>/sign-due-date/", views.sign_due_date, name="sign_due_date"),
    path("<int:pk>/void/", views.void, name="void"),
    path("<int:pk>/scan/", views.scan, name="scan"),
]
