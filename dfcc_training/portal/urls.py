from django.urls import path

from dfcc_training.portal import views

app_name = "portal"
urlpatterns = [
    path("", views.home, name="home"),
    path("people/<int:pk>/", views.person, name="person"),
]
