"""Forms for signing in and choosing a password."""

from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.contrib.auth.forms import AuthenticationForm
from django.utils.translation import gettext_lazy as _


class SignInForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": _("The employee ID or the password is wrong. Check both and try again.")
    }

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["username"].label = _("Employee ID or user name")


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
    username = forms.CharField(label=_("Employee ID or user name"), max_length=30)
    code = forms.CharField(label=_("Code"), max_length=30)

    field_order = ["username", "code"]


class FirstAdministratorForm(NewPasswordForm):
    employee_id = forms.CharField(label=_("Employee ID"), max_length=30)
    name = forms.CharField(label=_("Name"), max_length=120)

    field_order = ["employee_id", "name"]
