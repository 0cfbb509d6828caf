from django.urls import URLPattern

app_name = "monthly_statement"
urlpatterns: list[URLPattern] = []
