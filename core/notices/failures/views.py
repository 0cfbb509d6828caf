from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.errors import Refusal
from core.notices.delivery.channels import NAMES
from core.notices.failures import queries, services
from core.pages.lists import Filters, page_of
from core.staff.access import SignedInRequest, allow
from core.staff.models import Person
from core.staff.roles import Role


@allow(Role.ADMIN)
def index(request: SignedInRequest) -> HttpResponse:
    every, filters = queries.every_channel(), Filters(request.GET)
    worst = max(every, key=lambda each: each.failed)
    chosen = next((each for each in every if each.code == request.GET.get("channel")), worst)
    failed = queries.failures().filter(channel=chosen.code)
    if text := filters.chosen().get("q"):
        failed = failed.filter(notice__recipient__in=Person.objects.search(text).values("pk"))
    context = {"title": _("Messages"), "channels": every, "chosen": chosen, "filters": filters}
    return render(request, "notices/failures.html", context | {"page": page_of(request, failed)})


@allow(Role.ADMIN)
@require_POST
def test(request: SignedInRequest) -> HttpResponse:
    channel = request.POST.get("channel", "")
    try:
        delivery = services.send_test(actor=request.user, channel=channel)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        if delivery.failure:
            why = filter(None, [str(delivery.get_failure_display()), delivery.failure_detail])
            messages.error(request, _("The test failed: %(why)s") % {"why": " · ".join(why)})
        else:
            messages.success(request, _("The service took the test message. Check that it reaches you."))
    return redirect(reverse("failures:index", query={"channel": channel} if channel in NAMES else None))
