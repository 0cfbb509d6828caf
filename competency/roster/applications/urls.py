from django.urls import path

from competency.roster.applications import views

urlpatterns = [
    path("mine/leave/", views.ask_leave, name="ask_leave"),
    path("mine/exchange/", views.ask_exchange, name="ask_exchange"),
    path("applications/<int:pk>/", views.show, name="application"),
    path("applications/<int:pk>/agree/", views.agree, name="agree_application"),
    path("applications/<int:pk>/decline/", views.decline, name="decline_application"),
    path("applications/<int:pk>/withdraw/", views.withdraw, name="withdraw_application"),
    path("applications/<int:pk>/refuse/", views.refuse, name="refuse_application"),
]
