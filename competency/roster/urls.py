from django.urls import include, path

from competency.roster.breaches import views as breaches
from competency.roster.duties import views as duties
from competency.roster.duty_page import views as duty_page
from competency.roster.eligibility import views as eligibility
from competency.roster.grid import views as grid
from competency.roster.notice_board import views as notice_board
from competency.roster.rotation import views as rotation
from competency.roster.sign_on import correction_views as corrections
from competency.roster.sign_on import views as sign_on
from competency.roster.station_setup import views as setup
from competency.roster.swaps import views as swaps

app_name = "roster"
urlpatterns = [
    path("", grid.index, name="index"),
    path("", include("competency.roster.relief.urls")),
    path("", include("competency.roster.absences.urls")),
    path("", include("competency.roster.applications.urls")),
    path("", include("competency.roster.relief_orders.urls")),
    path("", include("competency.roster.section_grid.urls")),
    path("breaches/", breaches.breaches, name="breaches"),
    path("mine/", duties.mine, name="mine"),
    path("mine/duties.ics", duties.calendar, name="calendar"),
    path("stations/<int:pk>/", grid.grid, name="station"),
    path("stations/<int:pk>/board/", notice_board.board, name="board"),
    path("stations/<int:pk>/export/", grid.export, name="export"),
    path("stations/<int:pk>/cells/<int:person_pk>/", grid.cell, name="cell"),
    path("stations/<int:pk>/covered/", eligibility.covered, name="covered"),
    path("stations/<int:pk>/setup/", setup.show, name="setup"),
    path("stations/<int:pk>/strength/", setup.strength, name="strength"),
    path("stations/<int:pk>/shifts/add/", setup.add_shift, name="add_shift"),
    path("stations/<int:pk>/shifts/<slug:code>/", setup.change_shift, name="shift"),
    path("stations/<int:pk>/shifts/<slug:code>/withdraw/", setup.withdraw_shift, name="withdraw_shift"),
    path("stations/<int:pk>/rotation/", rotation.rotation, name="rotation"),
    path("stations/<int:pk>/copy-week/", rotation.copy_week, name="copy_week"),
    path("stations/<int:pk>/refused/", duties.refused, name="refused"),
    path("stations/<int:pk>/add/", duties.add, name="add"),
    path("duties/<int:pk>/", duty_page.show, name="duty"),
    path("duties/<int:pk>/change/", duties.change, name="change"),
    path("duties/<int:pk>/cancel/", duties.cancel, name="cancel"),
    path("duties/<int:pk>/swap/", swaps.swap, name="swap"),
    path("duties/<int:pk>/sign-on/", sign_on.sign_on, name="sign_on"),
    path("duties/<int:pk>/hand-over/", sign_on.hand_over, name="hand_over"),
    path("duties/<int:pk>/forgotten-handover/", sign_on.forgotten_handover, name="forgotten_handover"),
    path("stations/<int:pk>/paper-sign-ons/", corrections.paper_register, name="paper_register"),
    path("sign-ons/<int:pk>/void/", corrections.void_sign_on, name="void_sign_on"),
    path("handovers/<int:pk>/void/", corrections.void_handover, name="void_handover"),
]
