from django.urls import path
from rest_framework.routers import SimpleRouter

from competency.roster.api.duties import Duties, RefusedDuties
from competency.roster.api.eligibility import Eligibility
from competency.roster.api.filling import Filling
from competency.roster.api.setting_up import StationNeeds
from competency.roster.api.sign_ons import Breaches, SignOns
from competency.roster.relief.api import EmptyPostRelief

router = SimpleRouter()
router.register("roster", Filling, basename="filling")
router.register("stations", StationNeeds, basename="station")
router.register("sign-ons", SignOns)
router.register("breaches", Breaches)
router.register("duties", Duties)
router.register("refused-duties", RefusedDuties)
urlpatterns = [
    *router.urls,
    path("relief/", EmptyPostRelief.as_view(), name="relief"),
    path("eligibility/", Eligibility.as_view(), name="eligibility"),
]
