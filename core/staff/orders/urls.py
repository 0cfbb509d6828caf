from django.urls import path

from core.staff.orders import entry, views

urlpatterns = [
    path("orders/", views.index, name="orders"),
    path("orders/<int:pk>/", views.show, name="order"),
    path("manage/people/<int:pk>/transfer/", entry.for_person, name="transfer"),
    path("manage/orders/add/", entry.add, name="add_order"),
    path("manage/orders/<int:pk>/", entry.change, name="change_order"),
    path("manage/orders/<int:pk>/add/", entry.add_people, name="add_to_order"),
    path("manage/orders/<int:pk>/cancel/", entry.cancel, name="cancel_order"),
    path("manage/moves/<int:pk>/", entry.change_move, name="change_move"),
    path("manage/moves/<int:pk>/cancel/", entry.cancel_move, name="cancel_move"),
]
