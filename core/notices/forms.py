from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.notices.delivery import channels
from core.staff.mobile_field import MobileField
from core.staff.models import Person


class ChannelsForm(forms.Form):
    """A tick for each channel that is set up, under the channel's name."""

    mobile = MobileField(help_text=_("Only the officers who keep your record, duties or courses see it."))

    def __init__(self, *args: Any, reader: Person, **options: Any) -> None:
        super().__init__(*args, **options)
        for transport in channels.in_use():
            self.fields[transport.channel] = forms.BooleanField(
                label=transport.label, help_text=transport.hint_for(reader), required=False
            )
