from django.urls import path

from competency.refreshers.marks import views

urlpatterns = [
    path("<int:pk>/marks/", views.grid, name="marks"),
    path("<int:pk>/marks/paste/", views.paste, name="paste_marks"),
]
