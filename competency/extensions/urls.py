app_name = "extensions"
urlpatterns = []
