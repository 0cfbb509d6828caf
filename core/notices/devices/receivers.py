"""Station phones are shared, so a subscription ends when the phone changes hands."""

from typing import Any

from django.contrib.auth import user_logged_in, user_logged_out
from django.dispatch import receiver
from django.http import HttpRequest

from core.notices.devices.browsers import mark_of
from core.notices.models import Device
from core.staff.models import Person
from core.staff.signals import access_ended


@receiver(user_logged_out)
def end_at_sign_out(request: HttpRequest, user: Person | None, **_signal: Any) -> None:
    """Not when the sign-in only ran out: notices are for those who are not looking."""
    ran_out = user is not None and hasattr(request, "timed_out")
    if not ran_out and (browser := mark_of(request)):
        Device.objects.filter(browser=browser).delete()


@receiver(user_logged_in)
def end_at_anothers_sign_in(request: HttpRequest, user: Person, **_signal: Any) -> None:
    if browser := mark_of(request):
        Device.objects.filter(browser=browser).exclude(person=user).delete()


@receiver(access_ended)
def end_with_the_sign_ins(person: Person, **_signal: Any) -> None:
    """A new password may mean a lost phone."""
    person.devices.all().delete()
