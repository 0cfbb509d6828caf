from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from core.notices import services
from core.notices.ending import end_untrue_for
from core.notices.models import Notice
from core.pages.lists import Filters, page_of
from core.staff.access import SignedInRequest, allow_signed_in


@allow_signed_in
def inbox(request: SignedInRequest) -> HttpResponse:
    end_untrue_for(request.user)
    notices = Notice.objects.visible_to(request.user)
    tabs = {"unread": notices.pending(), "urgent": notices.urgent()}
    tab = next((name for name in tabs if name in request.GET), "")
    notices, filters = tabs.get(tab, notices), Filters(request.GET)
    text = filters.chosen().get("q")
    page = page_of(request, notices.saying(text) if text else notices)
    return render(request, "notices/inbox.html", {"page": page, "tab": tab, "filters": filters})


@allow_signed_in
def follow(request: SignedInRequest, pk: int) -> HttpResponse:
    notice = get_object_or_404(Notice.objects.visible_to(request.user), pk=pk)
    services.mark_read(actor=request.user, notice=notice)
    return redirect(notice.link or "notices:inbox")


@allow_signed_in
@require_POST
def read_all(request: SignedInRequest) -> HttpResponse:
    services.mark_read(actor=request.user)
    return redirect("notices:inbox")
