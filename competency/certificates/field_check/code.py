"""The address at which a certificate is checked."""

from django.urls import reverse


def check_address(site: str, token: str) -> str:
    return site + reverse("field_check:check", args=[token])
