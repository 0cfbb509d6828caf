from rest_framework.routers import SimpleRouter

from competency.certificates.api import views

router = SimpleRouter()
router.register("register", views.Register)
router.register("certificates", views.Certificates)
router.register("suspensions", views.Suspensions)
router.register("void-requests", views.VoidRequests)
urlpatterns = router.urls
