from django.urls import path

from competency.oversight.plans import views

urlpatterns = [
    path("", views.index, name="actions"),
    path("people/<int:pk>/", views.plan, name="plan"),
    path("people/<int:pk>/add/", views.add, name="add_action"),
    path("people/<int:pk>/close/", views.close, name="close_actions"),
    path("<int:pk>/change/", views.change, name="change_action"),
    path("<int:pk>/void/", views.void, name="void_action"),
]
