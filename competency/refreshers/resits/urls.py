from django.urls import path

from competency.refreshers.resits import views

urlpatterns = [
    path("bookings/<int:pk>/resit/", views.book, name="book_resit"),
    path("resits/<int:pk>/cancel/", views.cancel, name="cancel_resit"),
    path("resits/<int:pk>/sign/", views.sign_result, name="sign_resit"),
    path("second-failures/<int:pk>/", views.second_failure, name="second_failure"),
]
