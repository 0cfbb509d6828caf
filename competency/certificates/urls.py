from django.urls import path

from competency.certificates.documents import views as documents
from competency.certificates.views import certificate, issuing, suspending

app_name = "certificates"
urlpatterns = [
    path("batches/<int:pk>/", issuing.batch, name="batch"),
    path("batches/<int:pk>/pdf/", documents.batch_pdf, name="batch_pdf"),
    path("issue/", issuing.choose, name="choose"),
    path("issue/results/", issuing.issue, name="issue"),
    path("people/<int:pk>/paper/", issuing.record_paper, name="record_paper"),
    path("people/<int:pk>/suspend/", suspending.suspend, name="suspend"),
    path("suspensions/<int:pk>/reinstate/", suspending.reinstate, name="reinstate"),
    path("<int:pk>/", certificate.detail, name="certificate"),
    path("<int:pk>/pdf/", documents.certificate_pdf, name="pdf"),
    path("<int:pk>/scan/", certificate.scan, name="scan"),
    path("<int:pk>/revoke/", certificate.revoke, name="revoke"),
    path("<int:pk>/void/", certificate.void, name="void"),
    path("<int:pk>/correct/", certificate.correct, name="correct"),
    path("voids/<int:pk>/", certificate.decide_void, name="decide_void"),
]
