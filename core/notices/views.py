from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.notices import services
from core.notices.devices import views as devices
from core.notices.ending import end_untrue_for
from core.notices.forms import ChannelsForm
from core.notices.models import PUSH, Notice
from core.pages.forms import bind, form_page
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


@allow_signed_in
def channels(request: SignedInRequest) -> HttpResponse:
    reader = request.user

    def save(entered: dict[str, Any]) -> HttpResponse:
        wanted = {name: on for name, on in entered.items() if name != "mobile"}
        services.choose_channels(actor=reader, mobile=entered["mobile"], wanted=wanted)
        messages.success(request, _("Saved."))
        return redirect("notices:channels")

    stored = {"mobile": reader.mobile_shown, **services.channels_of(reader)}
    return form_page(
        request,
        bind(ChannelsForm, request, reader=reader, initial=stored),
        save,
        template="notices/channels.html",
        editing=True,
        push=devices.panel(request) if PUSH in stored else None,
        title=_("Mobile and messages"),
        button=_("Save"),
    )
