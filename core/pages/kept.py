"""How a page is offered to the service worker, which keeps no other."""

from urllib.parse import quote

from django.http import HttpResponse


def offered(page: HttpResponse, *, person_id: int, title: str) -> HttpResponse:
    page["Kept-For"] = str(person_id)
    page["Kept-Title"] = quote(title)
    return page
