from django import forms
from django.utils.translation import gettext_lazy as _

from core.pages.fields import DayField
from core.pages.lists import Filters, any_of

KINDS = {
    "certificates.certificate": _("Certificates"),
    "certificates.extension": _("Extensions"),
    "certificates.suspension": _("Periods off train duty"),
    "staff.signature": _("Signatures"),
    "staff.person": _("People"),
    "staff.appointment": _("Roles"),
    "roster.duty": _("Duties"),
    "attempts.result": _("Exam results"),
}


class EntryFilters(Filters):
    kind = forms.ChoiceField(label=_("Kind of record"), choices=any_of(KINDS.items()), required=False)
    since = DayField(label=_("From"), required=False)
    until = DayField(label=_("To"), required=False)


class VerifyForm(forms.Form):
    head = forms.CharField(
        label=_("Verification code from a mail"),
        help_text=_("Paste it to prove that nothing up to that mail has been rewritten or removed."),
        required=False,
        max_length=200,
    )
    # The code that was given last time, and did not fit.
    unfit = forms.CharField(required=False, widget=forms.HiddenInput)

    def ask_again(self, code: str) -> None:
        """The box is emptied, so that a second press cannot pass for a second reading of the mail."""
        self.data = {"unfit": code}
