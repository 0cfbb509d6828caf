"""Signing in and out, passwords, and the language switch."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.views import LoginView, LogoutView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST
from django.views.i18n import set_language

from core.pages.double_tap import repeatable
from core.pages.forms import bind, form_page
from core.pages.shown_once import show_again
from core.staff.access import SignedInRequest, allow_anyone, allow_signed_in
from core.staff.account_forms import ChangePasswordForm, FirstAdministratorForm, PasswordCodeForm, SignInForm
from core.staff.models import Person
from core.staff.services import accounts, passwords
from core.staff.sign_ins import half_signed_in
from core.throttle.clients import client_address

# The language's own cookie will not do: at a shared computer it holds the last person's choice.
_JUST_CHOSEN, _JUST_CHOSEN_SECONDS = "language_chosen", 30 * 60
_ENDS_THE_REST = gettext_lazy(
    "This signs you out on every other phone and computer, and revokes all your API tokens."
)


def _in_language_of(person: Person, request: HttpRequest, response: HttpResponse) -> HttpResponse:
    """The choice follows the person to any phone. One made just before signing in is their latest."""
    if (chosen := request.COOKIES.get(_JUST_CHOSEN, "")) in dict(settings.LANGUAGES):
        accounts.choose_language(person=person, language=chosen)
        response.delete_cookie(_JUST_CHOSEN, samesite="Lax")
    if person.language:
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME, person.language, settings.LANGUAGE_COOKIE_AGE, samesite="Lax"
        )
    return response


class _SignIn(LoginView):
    form_class = SignInForm
    template_name = "staff/sign_in.html"

    def get_context_data(self, **more: Any) -> dict[str, Any]:
        return super().get_context_data(**more) | {"is_new": not Person.objects.exists()}

    def form_valid(self, form: Any) -> HttpResponse:
        return _in_language_of(form.get_user(), self.request, super().form_valid(form))


sign_in = allow_anyone(_SignIn.as_view())
sign_out = allow_anyone(LogoutView.as_view())


@allow_signed_in
def shown(request: SignedInRequest, key: str) -> HttpResponse:
    return show_again(request, key)


@repeatable
@allow_anyone
@require_POST
def language(request: HttpRequest) -> HttpResponse:
    chosen = request.POST.get("language", "")
    if chosen not in dict(settings.LANGUAGES):
        return redirect("/")
    response = set_language(request)
    if isinstance(person := half_signed_in(request) or request.user, Person):
        accounts.choose_language(person=person, language=chosen)
    else:
        response.set_cookie(_JUST_CHOSEN, chosen, _JUST_CHOSEN_SECONDS, httponly=True, samesite="Lax")
    return response


@allow_anyone
@sensitive_post_parameters()
def use_code(request: HttpRequest) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        person = accounts.use_password_code(address=client_address(request), **entered)
        login(request, person)
        messages.success(request, _("Your password is set. Next time, sign in with it."))
        return _in_language_of(person, request, redirect("/"))

    needs = _("You need a printed slip with a one-time code. If you have none, ask your administrator.")
    return form_page(
        request,
        bind(PasswordCodeForm, request),
        act,
        title=_("Set your password"),
        button=_("Save and sign in"),
        intro=f"{needs} {_ENDS_THE_REST}",
        back=reverse("staff:sign_in"),
        template="staff/form_outside.html",
    )


@allow_anyone
@sensitive_post_parameters()
def first_administrator(request: HttpRequest, key: str) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        person = accounts.make_first_administrator(key=key, **entered)
        login(request, person)
        return _in_language_of(person, request, redirect("/"))

    accounts.check_first_administrator_key(key)
    form = bind(FirstAdministratorForm, request)
    intro = _(
        "This will be your own account, for adding stations and officers. "
        "Keep your phone at hand: the next page sets up an authenticator app."
    )
    title = _("Make the first administrator")
    return form_page(
        request, form, act, title=title, button=_("Save"), intro=intro, template="staff/form_outside.html"
    )


@allow_signed_in
@sensitive_post_parameters()
def change_password(request: SignedInRequest) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        request.user = passwords.change_password(
            actor=request.user, address=client_address(request), **entered
        )
        update_session_auth_hash(request, request.user)
        messages.success(request, _("Your password is changed."))
        return redirect("/")

    form = bind(ChangePasswordForm, request)
    return form_page(request, form, act, title=_("Change password"), button=_("Save"), intro=_ENDS_THE_REST)
