"""The address at which a certificate is checked."""

from django.urls import reverse
from django.utils import timezone

from competency.certificates.models import Certificate
from core.staff.models import Person


def check_address(site: str, token: str) -> str:
    return site + reverse("field_check:check", args=[token])


def own_certificate(person: Person) -> Certificate | None:
    """The one whose code they show."""
    own = Certificate.objects.visible_to(person).not_voided().filter(person=person)
    return own.filter(cadre=person.cadre or "", starts_at__lte=timezone.now()).first()
