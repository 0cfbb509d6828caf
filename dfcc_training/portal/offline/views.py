"""The kept form of each page. None gives a verdict, or offers what needs the server."""

from typing import Any

from django.db.models import Count, Sum, prefetch_related_objects
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from competency.certificates.field_check import code
from competency.certificates.models import Standing
from competency.roster.duties.days import days_of
from core.dates import DAY, today
from core.pages.addresses import site_of
from core.pages.kept import offered
from core.qr import qr_svg
from core.staff.access import SignedInRequest, allow, allow_anyone, allow_signed_in
from core.staff.roles import Role
from dfcc_training import static_files
from dfcc_training.portal.offline.dates import dates_of
from quizzes.rulebook.models import RuleVersion
from quizzes.rulebook.views.reading import rule_as_read

DAYS_OF_DUTIES = 31


@allow_anyone
@require_safe
def offline(request: HttpRequest) -> HttpResponse:
    """Drawn without the request, since it stays on the phone whoever is signed in."""
    return HttpResponse(render_to_string("offline/offline.html", {"title": _("No connection"), "state": {}}))


@allow_signed_in
@require_safe
def pages(request: SignedInRequest) -> JsonResponse:
    """What to keep for this reader. A new `edition` outdates the rules that are kept."""
    routes = ["roster:mine", "field_check:own_code"] if request.user.post else []
    if request.user.holds(Role.KEEPER):
        routes.append("certificates:register")
    book = RuleVersion.objects.published().aggregate(versions=Count("pk"))
    book |= RuleVersion.objects.in_force_on(today()).aggregate(in_force=Sum("pk"))
    edition = "-".join(map(str, (get_language(), static_files.version(), *book.values())))
    return JsonResponse(
        {"pages": [reverse(route) for route in routes], "edition": edition, "token": get_token(request)}
    )


def _kept(request: SignedInRequest, template: str, context: dict[str, Any]) -> HttpResponse:
    # Messages wait for a page that someone is looking at.
    context |= {"caption": _("Kept copy"), "fetched_at": timezone.now(), "messages": ()}
    return offered(render(request, template, context), person_id=request.user.pk, title=context["title"])


@allow_signed_in
@require_safe
def duties(request: SignedInRequest) -> HttpResponse:
    # From yesterday, for a night shift that is under way.
    days = days_of(request.user, [today() + count * DAY for count in range(-1, DAYS_OF_DUTIES)])
    coming = [duty for day in days for duty in day.duties if duty.ends_at > timezone.now()]
    prefetch_related_objects(coming, "station")
    context = {"title": _("My duties"), "duties": coming, "last_day": days[-1].day}
    return _kept(request, "offline/duties.html", context)


@allow_signed_in
@require_safe
def own_pass(request: SignedInRequest) -> HttpResponse:
    context: dict[str, Any] = {"title": _("My QR code"), "dates": next(iter(dates_of([request.user])), None)}
    certificate = code.own_certificate(request.user)
    if certificate and not hasattr(certificate, "revocation"):
        context |= {
            "certificate": certificate,
            "qr": qr_svg(code.check_address(site_of(request), certificate.token)),
        }
    return _kept(request, "offline/pass.html", context)


@allow(Role.KEEPER)
@require_safe
def staff(request: SignedInRequest) -> HttpResponse:
    visible = Standing.objects.visible_to(request.user).in_service()
    own = visible.filter(person__place__within=request.user.place_ids(Role.KEEPER))
    people = [each.person for each in own.select_related("person__place").order_by("person__name")]
    return _kept(request, "offline/staff.html", {"title": _("Staff"), "staff": dates_of(people)})


@allow_signed_in
@require_safe
def rule(request: SignedInRequest, pk: int) -> HttpResponse:
    context = rule_as_read(request.user, pk)
    to_come = (each for each in reversed(context["versions"]) if each.earliest_day > today())
    return _kept(
        request, "offline/rule.html", context | {"next_version": next(to_come, None), "edits": False}
    )
