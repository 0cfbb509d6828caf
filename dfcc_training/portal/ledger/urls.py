from django.urls import path

from dfcc_training.portal.ledger import views

app_name = "ledger"
urlpatterns = [
    path("", views.index, name="index"),
    path("verifications/<int:pk>/", views.verification, name="verification"),
    path("entries/", views.entries, name="entries"),
]
