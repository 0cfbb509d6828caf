from django.urls import path

from competency.oversight.checklists import views

urlpatterns = [
    path("", views.index, name="checklists"),
    path("new/", views.write, name="new_checklist"),
    path("<int:pk>/", views.checklist, name="checklist"),
    path("<int:pk>/sheet/", views.sheet, name="checklist_sheet"),
    path("<int:pk>/edit/", views.write, name="edit_checklist"),
    path("<int:pk>/retire/", views.retire, name="retire_checklist"),
    path("<int:pk>/bring-back/", views.bring_back, name="bring_back_checklist"),
]
