"""The site's own address, and where a form leads back to."""

from django.conf import settings
from django.http import HttpRequest
from django.utils.http import url_has_allowed_host_and_scheme


def site_of(request: HttpRequest) -> str:
    site: str = settings.BASE_URL or request.build_absolute_uri("/").rstrip("/")
    return site


def way_back(request: HttpRequest, usual: str) -> str:
    """The page that sent the user here, if it named itself in `next` and is on this site."""
    asked = request.GET.get("next", "")
    is_ours = asked.startswith("/") and asked.isprintable() and url_has_allowed_host_and_scheme(asked, None)
    return asked if is_ours else usual
