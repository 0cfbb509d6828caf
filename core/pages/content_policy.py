"""The content security policy: a page runs, loads and posts to nothing but this server's own files."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

_ALWAYS = "base-uri 'none'; frame-ancestors 'none'"
_PAGE = (
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; connect-src 'self'; "
    "manifest-src 'self'; worker-src 'self'; "
    # The stylesheet of the API's documentation holds its icons as data.
    f"img-src 'self' data:; object-src 'none'; form-action 'self'; {_ALWAYS}"
)
# Some browsers show a PDF by embedding it in a page of their own, which the policy above would blank.
_PDF = f"script-src 'none'; form-action 'none'; {_ALWAYS}"


def content_policy(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def with_policy(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        is_pdf = response.get("Content-Type") == "application/pdf"
        response["Content-Security-Policy"] = _PDF if is_pdf else _PAGE
        # The API's answers, like the pages, must not outlive a sign-in on a shared phone.
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    return with_policy
