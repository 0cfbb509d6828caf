from django.urls import include, path

from competency.roster.relief.views import empty_post
from competency.roster.views import duties, editing, filling, setting_up, stations

app_name = "roster"
urlpatterns = [
    path("", include("competency.roster.working.urls")),
    path("", stations.index, name="index"),
    path("relief/", empty_post, name="relief"),
    path("mine/", duties.mine, name="mine"),
    path("stations/<int:pk>/", stations.grid, name="station"),
    path("stations/<int:pk>/refused/", stations.refused, name="refused"),
    path("stations/<int:pk>/export/", stations.export, name="export"),
    path("stations/<int:pk>/covered/", stations.covered, name="covered"),
    path("stations/<int:pk>/setup/", setting_up.show, name="setup"),
    path("stations/<int:pk>/strength/", setting_up.strength, name="strength"),
    path("stations/<int:pk>/shifts/add/", setting_up.add_shift, name="add_shift"),
    path("stations/<int:pk>/shifts/<slug:code>/", setting_up.change_shift, name="shift"),
    path("stations/<int:pk>/shifts/<slug:code>/withdraw/", setting_up.withdraw_shift, name="withdraw_shift"),
    path("stations/<int:pk>/add/", duties.add, name="add"),
    path("stations/<int:pk>/rotation/", filling.rotation, name="rotation"),
    path("stations/<int:pk>/copy-week/", filling.copy_week, name="copy_week"),
    path("stations/<int:pk>/cells/<int:person_pk>/", editing.cell, name="cell"),
    path("duties/<int:pk>/swap/", editing.swap, name="swap"),
    path("duties/<int:pk>/", duties.show, name="duty"),
    path("duties/<int:pk>/change/", duties.change, name="change"),
    path("duties/<int:pk>/cancel/", duties.cancel, name="cancel"),
]
