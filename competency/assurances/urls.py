from django.urls import path

from competency.assurances.models import Assurance, ShortLearning, WorkingRules
from competency.assurances.views import records, signing, station

app_name = "assurances"
urlpatterns = [
    path("stations/<int:pk>/", station.show, name="station"),
    path("stations/<int:pk>/add/", station.publish, name="publish"),
    path("stations/<int:pk>/register/", station.print_register, name="register"),
    path("stations/<int:pk>/sign/", signing.sign_own, name="sign"),
    path("stations/<int:pk>/paper/", signing.record_paper, name="paper"),
    path("stations/<int:pk>/shorten-learning/", signing.shorten_learning, name="shorten"),
    path("people/<int:pk>/", records.of_person, name="person"),
    path("working-rules/<int:pk>/pdf/", station.pdf, name="pdf"),
    path("working-rules/<int:pk>/void/", records.void, {"model": WorkingRules}, name="void_rules"),
    path("short-learnings/<int:pk>/void/", records.void, {"model": ShortLearning}, name="void_shortening"),
    path("<int:pk>/void/", records.void, {"model": Assurance}, name="void"),
]
