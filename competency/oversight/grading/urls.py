from django.urls import path

from competency.oversight.grading import signing_views, views

urlpatterns = [
    path("", views.gradings, name="gradings"),
    path("people/<int:pk>/", views.gradings_of, name="gradings_of"),
    path("new/", signing_views.grade, name="grade"),
    path("countersign/", signing_views.countersign, name="countersign_gradings"),
    path("<int:pk>/send-back/", signing_views.send_back, name="send_back_grading"),
    path("<int:pk>/void/", signing_views.void, name="void_grading"),
]
