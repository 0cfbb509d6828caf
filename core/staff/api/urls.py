from django.urls import path
from rest_framework.routers import SimpleRouter

from core.staff.api import resets, tokens, views
from core.staff.orders import api as orders

router = SimpleRouter()
router.register("places", views.Places)
router.register("people", views.People)
router.register("account-resets", resets.AccountResets)
router.register("appointments", views.Appointments)
router.register("orders", orders.Orders)
router.register("moves", orders.Moves)
router.register("tokens", tokens.Tokens)
urlpatterns = [*router.urls, path("settings/", views.Settings.as_view())]
