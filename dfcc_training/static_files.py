"""Static files are served under /static/VERSION/, so no browser keeps an old one after an upgrade.

The version is a folder, not a query, so that it also reaches what scripts and stylesheets import.
"""

import hashlib
import re
from collections.abc import Callable
from functools import cache, cached_property
from pathlib import Path

from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from whitenoise.middleware import WhiteNoiseMiddleware

_VERSIONED = re.compile(r"/static/(?P<version>[0-9a-f]{10})/(?P<name>.+)")


@cache
def version() -> str:
    """From content alone, so that servers with the same files agree."""
    files = [(name, place.path(name)) for finder in finders.get_finders() for name, place in finder.list([])]
    digest = hashlib.sha256()
    for name, path in sorted(files):
        digest.update(name.encode() + Path(path).read_bytes())
    return digest.hexdigest()[:10]


class VersionedStorage(StaticFilesStorage):
    def url(self, name: str | None) -> str:
        return self._url(f"{version()}/{name}")

    @cached_property
    def _url(self) -> Callable[[str], str]:
        """Every page names several files."""
        return cache(super().url)


class StaticFilesMiddleware(WhiteNoiseMiddleware):  # type: ignore[misc]
    """A page left open across an upgrade still gets its files, but only today's version may be kept."""

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        asked = _VERSIONED.fullmatch(request.path_info)
        if asked:
            request.path_info = f"/static/{asked['name']}"
        response: HttpResponseBase = super().__call__(request)
        if asked and asked["version"] == version() and response.status_code in (200, 304):
            response["Cache-Control"] = "max-age=31536000, public, immutable"
        if asked and asked["name"] == "worker.js":
            # Without this a worker may serve only its own folder.
            response["Service-Worker-Allowed"] = "/"
        return response
