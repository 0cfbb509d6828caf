from django.urls import path

from dfcc_training.portal.home import views as home_views
from dfcc_training.portal.medicals import views as medicals
from dfcc_training.portal.person import views as person
from dfcc_training.portal.search import views as search
from dfcc_training.portal.station import views as station
from dfcc_training.portal.views import slips

app_name = "portal"
urlpatterns = [
    path("", home_views.home, name="home"),
    path("needs/", home_views.needs, name="needs"),
    path("people/<int:pk>/", person.record, name="person"),
    path("people/<int:pk>/record/", person.record_pdf, name="person_record"),
    path("people/<int:pk>/medicals/", medicals.show, name="medicals"),
    path("people/<int:pk>/medicals/memo/", medicals.memo, name="medical_memo"),
    path("people/<int:pk>/medicals/time-off/", medicals.give_time_off, name="medical_time_off"),
    path("rules/slips/<int:pk>/preview/", slips.preview, name="slip_preview"),
    path("search/", search.results, name="search"),
    path("stations/<int:pk>/", station.show, name="station"),
]
