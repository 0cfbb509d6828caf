from django.conf import settings
from django.http import HttpRequest, JsonResponse
from django.templatetags.static import static
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from core.staff.access import allow_anyone


@allow_anyone
@require_safe
def manifest(request: HttpRequest) -> JsonResponse:
    """A browser sends no cookie for it, so the page names the language in the address."""
    asked = request.GET.get("language", "")
    language = asked if asked in dict(settings.LANGUAGES) else translation.get_language()
    with translation.override(language):
        described = {
            "id": "/",
            "name": _("DFCC Training"),
            "description": _("Your duties, your pass and the rule book."),
            "lang": language,
            "start_url": reverse("portal:home"),
            "scope": "/",
            "display": "standalone",
            "theme_color": "#12213f",
            "background_color": "#f5f6f9",
            "icons": [
                {
                    "src": static(f"icon-{side}.png"),
                    "sizes": f"{side}x{side}",
                    "type": "image/png",
                    "purpose": "any maskable",
                }
                for side in (192, 512)
            ],
        }
    return JsonResponse(described, content_type="application/manifest+json")
