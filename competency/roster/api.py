from django.urls import URLPattern, URLResolver, include, path
from rest_framework.routers import SimpleRouter

from competency.roster.breaches.api import Breaches
from competency.roster.duties.api import Duties, RefusedDuties
from competency.roster.duty_page.receipts import DutyReceipts
from competency.roster.eligibility.api import Eligibility
from competency.roster.grid.api import Cells
from competency.roster.relief.api import DutyRelief, EmptyPostRelief, Reserves
from competency.roster.relief.proposal_api import Proposals
from competency.roster.rotation.api import Rotations
from competency.roster.sign_on.api import SignOns
from competency.roster.station_setup.api import StationNeeds
from competency.roster.swaps.api import Swaps

urlpatterns: list[URLPattern | URLResolver] = [
    path("relief/", EmptyPostRelief.as_view(), name="relief"),
    path("relief/proposal/", Proposals.as_view(), name="relief-proposal"),
    path("duties/<int:pk>/receipts/", DutyReceipts.as_view()),
    path("eligibility/", Eligibility.as_view(), name="eligibility"),
    path("", include("competency.roster.absences.api")),
    path("", include("competency.roster.applications.api")),
    path("", include("competency.roster.relief_orders.api")),
    path("", include("competency.roster.section_grid.api")),
]
# A router for each, since features share a prefix and a name, and one router takes a name only once.
for prefix, viewset, name in (
    ("roster", Rotations, "filling"),
    ("roster", Swaps, "filling"),
    ("roster", Cells, "filling"),
    ("stations", StationNeeds, "station"),
    ("sign-ons", SignOns, "signon"),
    ("breaches", Breaches, "breach"),
    ("duties", Duties, "duty"),
    ("duties", DutyRelief, "duty"),
    ("reserves", Reserves, "reserve"),
    ("refused-duties", RefusedDuties, "refusedduty"),
):
    router = SimpleRouter()
    router.register(prefix, viewset, name)
    urlpatterns += router.urls
