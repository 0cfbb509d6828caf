from django.urls import path
from rest_framework.routers import SimpleRouter

from competency.certificates.api import views
from competency.certificates.documents.api import CertificateDocuments
from competency.certificates.field_check.api import CertificateCheck

router = SimpleRouter()
router.register("register", views.Register)
router.register("certificates", views.Certificates)
router.register("certificates", CertificateDocuments, "certificate-document")
router.register("suspensions", views.Suspensions)
router.register("void-requests", views.VoidRequests)
urlpatterns = [*router.urls, path("checks/<str:token>/", CertificateCheck.as_view(), name="check")]
