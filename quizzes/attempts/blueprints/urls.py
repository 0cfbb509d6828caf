from django.urls import path

from quizzes.attempts.blueprints import views

urlpatterns = [
    path("", views.index, name="blueprints"),
    path("new/", views.create, name="new_blueprint"),
    path("<int:pk>/", views.detail, name="blueprint"),
    path("<int:pk>/edit/", views.edit, name="edit_blueprint"),
    path("<int:pk>/copy/", views.copy, name="copy_blueprint"),
    path("<int:pk>/withdraw/", views.withdraw, name="withdraw_blueprint"),
    path("<int:pk>/assign/", views.assign, name="assign"),
    path("<int:pk>/assigned/", views.assigned, name="assigned"),
    path("assignments/<int:pk>/take-back/", views.take_back, name="take_back"),
]
