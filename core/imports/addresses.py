"""The addresses of an import's pages. Each hands on `next`, so that the last can lead back there."""

from django.http import HttpRequest
from django.urls import reverse

from core.pages.addresses import way_back


def step(request: HttpRequest, name: str, *args: object) -> str:
    asked = way_back(request, "")
    return reverse(f"imports:{name}", args=args, query={"next": asked} if asked else None)


def way_out(request: HttpRequest) -> str:
    return way_back(request, reverse("imports:index"))
