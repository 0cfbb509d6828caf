from django.urls import path

from competency.certificates.field_check import views

app_name = "field_check"
urlpatterns = [
    path("certificates/my-code/", views.own_code, name="own_code"),
    # Short, since a shorter address makes a coarser code, which a cheap camera reads better.
    path("check/<str:token>/", views.check, name="check"),
]
