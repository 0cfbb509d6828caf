from django.urls import path

from dfcc_training.portal.offline import manifest, views

app_name = "offline"
urlpatterns = [
    path("manifest.webmanifest", manifest.manifest, name="manifest"),
    path("offline/", views.offline, name="page"),
    path("offline/pages/", views.pages, name="pages"),
    # The worker finds a page's kept form by putting /offline before its address.
    path("offline/roster/mine/", views.duties, name="duties"),
    path("offline/certificates/my-code/", views.own_pass, name="pass"),
    path("offline/certificates/", views.staff, name="staff"),
    path("offline/rules/<int:pk>/", views.rule, name="rule"),
]
