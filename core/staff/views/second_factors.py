"""The second step of signing in, and keeping one's second factor."""

from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.debug import sensitive_post_parameters

from core.pages.addresses import way_back
from core.pages.forms import bind, form_page
from core.pages.shown_once import shown_once
from core.qr import qr_svg
from core.staff import codes, sign_ins
from core.staff.access import SignedInRequest, allow_anyone, allow_signed_in
from core.staff.account_forms import NewPhoneForm, RecoveryCodesForm, SecondStepForm, SetUpForm
from core.staff.models import Person
from core.staff.services import second_factors
from core.throttle.clients import client_address

_SEED = "second_factor_seed"


@allow_anyone
@sensitive_post_parameters()
def second_step(request: HttpRequest) -> HttpResponse:
    onward = way_back(request, "/")
    person = sign_ins.half_signed_in(request)
    if person is None:
        return redirect(onward) if request.user.is_authenticated else redirect_to_login(onward)
    if second_factors.factor_of(person) is None:
        return _set_up(request, person, bind(SetUpForm, request), onward)

    def act(entered: dict[str, Any]) -> HttpResponse:
        second_factors.verify(person=person, address=client_address(request), **entered)
        sign_ins.mark_verified(request)
        return redirect(onward)

    return form_page(
        request,
        bind(SecondStepForm, request),
        act,
        title=_("Enter your code"),
        button=_("Sign in"),
        template="staff/second_step.html",
        caption=person,
    )


@allow_signed_in
def index(request: SignedInRequest) -> HttpResponse:
    second_factors.check_needed(request.user)
    context = {"title": _("Second factor"), "factor": second_factors.factor_of(request.user)}
    return render(request, "staff/second_factor.html", context)


@allow_signed_in
@sensitive_post_parameters()
def new_phone(request: SignedInRequest) -> HttpResponse:
    second_factors.check_needed(request.user)
    back = reverse("staff:second_factor")
    return _set_up(request, request.user, bind(NewPhoneForm, request), back, back=back)


@allow_signed_in
@sensitive_post_parameters()
def recovery_codes(request: SignedInRequest) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        address = client_address(request)
        fresh = second_factors.renew_recovery_codes(actor=request.user, address=address, **entered)
        return _show_recovery_codes(request, request.user, fresh, back)

    second_factors.check_needed(request.user)
    back = reverse("staff:second_factor")
    return form_page(
        request,
        bind(RecoveryCodesForm, request),
        act,
        title=_("New recovery codes"),
        button=_("Make new codes"),
        intro=_("Your old recovery codes will stop working."),
        back=back,
    )


def _set_up(
    request: HttpRequest, person: Person, form: SetUpForm, onward: str, back: str = ""
) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        fresh = second_factors.set_up(actor=person, seed=seed, address=client_address(request), **entered)
        del request.session[_SEED]
        sign_ins.keep_this_one(request, person)
        sign_ins.mark_verified(request)
        return _show_recovery_codes(request, person, fresh, onward)

    # Kept, so that a mistyped code does not mean scanning again.
    seed = request.session.setdefault(_SEED, codes.new_seed())
    app = codes.authenticator(seed)
    link = app.provisioning_uri(person.employee_id)
    return form_page(
        request,
        form,
        act,
        title=_("Set up your second factor"),
        button=_("Confirm"),
        template="staff/set_up_second_factor.html",
        caption=person,
        back=back,
        link=link,
        qr=qr_svg(link),
        key=" ".join(app.secret[start : start + 4] for start in range(0, len(app.secret), 4)),
    )


def _show_recovery_codes(request: HttpRequest, person: Person, fresh: list[str], onward: str) -> HttpResponse:
    context = {
        "title": gettext_lazy("Your recovery codes"),
        "caption": person,
        "codes": fresh,
        "onward": onward,
    }
    return shown_once(request, lambda: render(request, "staff/recovery_codes.html", context))
