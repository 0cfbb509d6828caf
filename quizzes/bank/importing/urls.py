from django.urls import path

from quizzes.bank.importing import views

app_name = "bank_files"
urlpatterns = [path("", views.export, name="export")]
