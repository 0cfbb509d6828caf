from django.urls import path

from competency.roster.relief.views import empty_post
from competency.roster.views import duties, editing, filling, stations

app_name = "roster"
urlpatterns = [
    path("", stations.index, name="index"),
    path("relief/", empty_post, name="relief"),
    path("mine/", duties.mine, name="mine"),
    path("stations/<int:pk>/", stations.grid, name="station"),
    path("stations/<int:pk>/refused/", stations.refused, name="refused"),
    path("stations/<int:pk>/add/", duties.add, name="add"),
    path("stations/<int:pk>/rotation/", filling.rotation, name="rotation"),
    path("stations/<int:pk>/copy-week/", filling.copy_week, name="copy_week"),
    path("stations/<int:pk>/cells/<int:person_pk>/", editing.cell, name="cell"),
    path("duties/<int:pk>/swap/", editing.swap, name="swap"),
    path("duties/<int:pk>/", duties.show, name="duty"),
    path("duties/<int:pk>/change/", duties.change, name="change"),
    path("duties/<int:pk>/cancel/", duties.cancel, name="cancel"),
]
