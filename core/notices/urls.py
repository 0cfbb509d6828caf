from django.urls import path

from core.notices import views

app_name = "notices"
urlpatterns = [
    path("", views.inbox, name="inbox"),
    path("<int:pk>/", views.follow, name="follow"),
    path("channels/", views.channels, name="channels"),
    path("read/", views.read_all, name="read_all"),
]
