from django.urls import path

from quizzes.attempts.views import late, printed, sittings

urlpatterns = [
    path("attempts/<int:pk>/add-time/", sittings.add_time, name="add_time"),
    path("attempts/<int:pk>/late/", late.decide, name="late_answers"),
    path("print/", printed.choose_exam, name="print_exams"),
    path("<int:pk>/print/", printed.choose_people, name="print"),
    path("sittings/<int:pk>/papers/", printed.printout, name="printed_papers"),
    path("sittings/<int:pk>/keys/", printed.printout, {"keys": True}, name="printed_keys"),
    path("printed/<int:pk>/enter/", printed.enter, name="enter_paper"),
    path("printed/<int:pk>/cancel/", printed.cancel, name="cancel_paper"),
    path("printed/<int:pk>/pictures/<str:name>", printed.picture, name="printed_picture"),
]
