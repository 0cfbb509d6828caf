from django.urls import path

from quizzes.attempts.printed_papers import views

urlpatterns = [
    path("print/", views.choose_exam, name="print_exams"),
    path("<int:pk>/print/", views.choose_people, name="print"),
    path("sittings/<int:pk>/papers/", views.printout, name="printed_papers"),
    path("sittings/<int:pk>/keys/", views.printout, {"keys": True}, name="printed_keys"),
    path("printed/<int:pk>/enter/", views.enter, name="enter_paper"),
    path("printed/<int:pk>/cancel/", views.cancel, name="cancel_paper"),
    path("printed/<int:pk>/pictures/<str:name>", views.picture, name="printed_picture"),
]
