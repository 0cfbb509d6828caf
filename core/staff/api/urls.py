from django.urls import path
from rest_framework.routers import SimpleRouter

from core.staff.api import resets, tokens, views

router = SimpleRouter()
router.register("places", views.Places)
router.register("people", views.People)
router.register("account-resets", resets.AccountResets)
router.register("appointments", views.Appointments)
router.register("tokens", tokens.Tokens)
urlpatterns = [*router.urls, path("settings/", views.Settings.as_view())]
