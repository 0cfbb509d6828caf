"""The paper register, and voiding. Each shows what it will do before it does it."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.roster.models import Handover, SignOn
from competency.roster.sign_on import paper, permissions, queries, voiding
from competency.roster.sign_on.forms import PaperRegister, RegisterPage, VoidHandover, VoidSignOn
from competency.roster.stations.permissions import WRITERS, check_keeper
from competency.roster.stations.queries import stations_of
from core.audit.hashing import digest_of
from core.dates import DAY, day_of, show_moment, today
from core.pages.forms import bind, form_page, guards_sent
from core.staff.access import SignedInRequest, allow


def _review(request: SignedInRequest, template: str, shown: object, **context: Any) -> HttpResponse | None:
    """The review, unless this very one has been seen and agreed to."""
    seen = digest_of(repr(shown))
    if request.POST.get("seen") == seen:
        return None
    return render(request, template, context | {"seen": seen, "guards": guards_sent(request)})


@allow(*WRITERS)
def paper_register(request: SignedInRequest, pk: int) -> HttpResponse:
    user, asked = request.user, RegisterPage(request.GET)
    station = get_object_or_404(stations_of(user), pk=pk)
    check_keeper(user, station)
    is_read = asked.is_valid()
    day = min(asked.cleaned_data.get("day") or today(), today())
    also = PaperRegister.duties_in(request.POST) | {asked.cleaned_data.get("duty") or 0}
    duties = queries.on_paper_register(station, day, also) if is_read else []
    form = bind(PaperRegister, request, duties=duties, user=user)
    template = "roster/paper_register.html"
    page: dict[str, Any] = {
        "title": _("Enter paper sign-ons"),
        "button": _("Review"),
        "caption": station,
        "back": reverse("portal:station", args=[pk]),
        "day": day,
        "day_errors": asked.errors.get("day"),
        "previous": day - DAY,
        "following": day + DAY if day < today() else None,
    }

    def enter(_entered: object) -> HttpResponse:
        if "change" in request.POST:
            return render(request, template, page | {"form": form, "guards": guards_sent(request)})
        lines = form.lines()
        reviewed = paper.review(actor=user, lines=lines)
        if reviewed and (
            review := _review(request, template, reviewed, form=form, reviewed=reviewed, **page)
        ):
            return review
        paper.enter(actor=user, lines=lines, confirm=True)
        messages.success(request, _("Duties entered from paper: %(count)s.") % {"count": len(lines)})
        if count := sum(len(each.breaches) for each in reviewed):
            messages.warning(request, _("Breaches recorded: %(count)s.") % {"count": count})
        return redirect(request.get_full_path())

    return form_page(request, form, enter, template=template, **page)


def _void_page(sign_on: SignOn, title: str, entry: str) -> dict[str, Any]:
    back = sign_on.duty.get_absolute_url()
    return {"title": title, "caption": sign_on.person, "intro": f"{sign_on.duty} · {entry}", "back": back}


@allow(*WRITERS)
def void_sign_on(request: SignedInRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(SignOn.objects.visible_to(request.user), pk=pk)
    permissions.check_correct(request.user, record.duty)
    if record.voiding:
        messages.info(request, _("This sign-on has been voided."))
        return redirect(record.duty)
    entry = _("Signed on at %(moment)s.") % {"moment": show_moment(record.at)}
    form, effects = bind(VoidSignOn, request), list(voiding.effects_of_voiding_sign_on(record))
    page = _void_page(record, _("Void the sign-on"), entry)
    page["effects"] = effects

    def void(entered: dict[str, Any]) -> HttpResponse:
        if review := _review(request, "roster/void.html", effects, form=form, **page):
            return review
        voiding.void_sign_on(actor=request.user, sign_on=record, **entered)
        messages.success(request, _("This sign-on has been voided."))
        return redirect(record.duty)

    seen = digest_of(repr(effects))
    return form_page(
        request, form, void, template="roster/void.html", button=page["title"], seen=seen, **page
    )


@allow(*WRITERS)
def void_handover(request: SignedInRequest, pk: int) -> HttpResponse:
    handover = get_object_or_404(Handover, pk=pk, sign_on__in=SignOn.objects.visible_to(request.user))
    record = handover.sign_on
    permissions.check_correct(request.user, record.duty)
    if record.voiding or not handover.stands_for_id:
        messages.info(request, _("This handover has already been voided."))
        return redirect(record.duty)
    entry = _("Handed over at %(moment)s.") % {"moment": show_moment(handover.at)}
    form = bind(VoidHandover, request, initial={"day": min(day_of(record.duty.ends_at), today())})
    page = _void_page(record, _("Void the handover"), entry)

    def void(entered: dict[str, Any]) -> HttpResponse:
        voiding.check_new_end(record, form.moment)
        effects = list(voiding.effects_of_voiding_handover(handover, form.moment))
        if review := _review(request, "roster/void.html", effects, form=form, effects=effects, **page):
            return review
        voiding.void_handover(actor=request.user, handover=handover, reason=entered["reason"], at=form.moment)
        messages.success(request, _("The handover has been voided."))
        return redirect(record.duty)

    return form_page(request, form, void, template="roster/void.html", button=_("Review"), **page)
