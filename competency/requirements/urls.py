from django.urls import path

from competency.requirements import views

app_name = "requirements"
urlpatterns = [
    path("", views.index, name="index"),
    path("units/<int:pk>/modes/<slug:kind>/", views.change, name="change"),
    path("mode-changes/<int:pk>/withdraw/", views.withdraw, name="withdraw"),
]
