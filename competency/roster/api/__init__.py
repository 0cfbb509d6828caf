from django.urls import path
from rest_framework.routers import SimpleRouter

from competency.roster.api.duties import Duties, RefusedDuties
from competency.roster.api.eligibility import Eligibility

router = SimpleRouter()
router.register("duties", Duties)
router.register("refused-duties", RefusedDuties)
urlpatterns = [*router.urls, path("eligibility/", Eligibility.as_view(), name="eligibility")]
