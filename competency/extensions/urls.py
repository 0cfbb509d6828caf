from django.urls import path

from competency.extensions import views

app_name = "extensions"
urlpatterns = [
    path("", views.index, {"tab": "waiting"}, name="inbox"),
    path("open/", views.index, {"tab": "open"}, name="open_cases"),
    path("ended/", views.index, {"tab": "ended"}, name="ended_cases"),
    path("new/<int:pk>/", views.open_case, name="open"),
    path("<int:pk>/", views.case_page, name="case"),
    path("<int:pk>/withdraw/", views.withdraw, name="withdraw"),
]
