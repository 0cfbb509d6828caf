from collections.abc import Iterator

from django.urls import URLPattern, path

from core.staff.access import allow
from dfcc_training.portal.reports import views
from dfcc_training.portal.reports.catalogue import REPORTS
from dfcc_training.portal.reports.report import Report


def _routes(report: Report) -> Iterator[URLPattern]:
    guarded, key = allow(*report.roles), report.key
    yield path(f"{key}/", guarded(views.page), {"report": report}, name=key)
    for form in ("print", "xlsx", "csv"):
        yield path(f"{key}/{form}/", guarded(views.export), {"report": report, "form": form}, f"{key}-{form}")
    if report.shared_as:
        yield path(f"{key}/share/", guarded(views.share), {"report": report}, f"{key}-share")


app_name = "reports"
urlpatterns = [path("", views.index, name="index"), *(route for each in REPORTS for route in _routes(each))]
