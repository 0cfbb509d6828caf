from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from core.staff.access import SignedInRequest, allow_signed_in
from dfcc_training.portal.search.queries import Search


@allow_signed_in
def results(request: SignedInRequest) -> HttpResponse:
    search = Search(request.user, request.GET.get("q", ""), request.GET.get("kind", ""))
    if not search.only and (hit := search.exact()):
        return redirect(hit.url)
    context = {
        "title": _("Results for “%(text)s”") % {"text": search.text} if search.text else _("Search"),
        "searched": search.text,
        "only": search.only,
        "groups": search.groups(request.GET.get("page")),
    }
    return render(request, "portal/search.html", context)
