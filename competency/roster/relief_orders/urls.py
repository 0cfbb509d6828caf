from django.urls import path

from competency.roster.relief_orders import views

# Any one duty of an order names the whole order.
urlpatterns = [
    path("relief-duties/<int:pk>/order/", views.order, name="relief_order"),
    path("relief-duties/<int:pk>/confirm/", views.confirm, name="confirm_relief"),
]
