"""Forms for signing in and choosing a password."""

from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.contrib.auth.forms import AuthenticationForm
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.staff.models import Policy
from core.staff.services.accounts import account_name
from core.throttle.clients import client_address
from core.throttle.guessing import TooManyTries, guess


def present_password() -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "current-password"})
    return forms.CharField(label=_("Your password"), strip=False, widget=widget)


def _code(label: StrOrPromise, help_text: StrOrPromise = "", **attrs: str | bool) -> forms.CharField:
    widget = forms.TextInput({"autocomplete": "one-time-code", "spellcheck": "false", **attrs})
    return forms.CharField(label=label, help_text=help_text, max_length=30, widget=widget)


class SignInForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": _("The employee ID or the password is wrong. Check both and try again.")
    }

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["username"].label = _("Employee ID or user name")
        self.fields["password"].label = _("Password")
        # On a phone the focus would scroll past the demo's roles.
        self.fields["username"].widget.attrs["autofocus"] = self.is_bound or not Policy.current().is_demo

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        assert self.request
        account = account_name(self.cleaned_data["username"])
        try:
            with guess("sign-in", account=account, address=client_address(self.request)):
                return super().clean()
        except TooManyTries as refusal:
            raise forms.ValidationError(str(refusal), refusal.code) from None


class NewPasswordForm(forms.Form):
    password = forms.CharField(
        label=_("New password"),
        help_text=_("At least 8 characters, and not only digits."),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        validators=[password_validation.validate_password],
    )
    again = forms.CharField(
        label=_("New password again"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )

    def clean(self) -> None:
        again = self.cleaned_data.pop("again", None)
        if again and self.cleaned_data.get("password", again) != again:
            self.add_error("again", _("The two passwords differ."))


class PasswordCodeForm(NewPasswordForm):
    username = forms.CharField(
        label=_("Employee ID or user name"),
        max_length=30,
        widget=forms.TextInput({"autocomplete": "username", "spellcheck": "false"}),
    )
    code = _code(_("Code"), _("The 12 letters and digits on your slip."), autocapitalize="characters")

    field_order = ["username", "code"]


class FirstAdministratorForm(NewPasswordForm):
    employee_id = forms.CharField(label=_("Employee ID"), max_length=30)
    name = forms.CharField(label=_("Name"), max_length=120)

    field_order = ["employee_id", "name"]


_EITHER_CODE = _("The 6 digits in your authenticator app, or one of your recovery codes.")


class ChangePasswordForm(NewPasswordForm):
    present = present_password()

    field_order = ["present"]


class SecondStepForm(forms.Form):
    code = _code(_("Code"), _EITHER_CODE, autofocus=True)


class SetUpForm(forms.Form):
    code = _code(_("The 6 digits that the app shows"), inputmode="numeric")
    present = present_password()


class NewPhoneForm(SetUpForm):
    old_code = _code(_("A code from the old phone, or a recovery code"))

    field_order = ["code", "old_code"]


class RecoveryCodesForm(forms.Form):
    present = present_password()
    code = _code(_("Code"), _EITHER_CODE)


class ResetForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=200)
