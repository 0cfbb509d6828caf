from django.urls import path

from core.notices import views
from core.notices.devices import views as devices

app_name = "notices"
urlpatterns = [
    path("", views.inbox, name="inbox"),
    path("<int:pk>/", views.follow, name="follow"),
    path("channels/", views.channels, name="channels"),
    path("devices/", devices.add, name="add_device"),
    path("devices/remove/", devices.remove, name="remove_device"),
    path("read/", views.read_all, name="read_all"),
]
