"""The steps before a preview: uploading a file, and matching its columns. The session remembers both."""

import secrets
from collections.abc import Callable, Sequence
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from core import uploads
from core.errors import Refusal
from core.imports.forms import MatchingForm, UploadForm
from core.imports.importer import Source
from core.pages.forms import bind, form_page
from core.sheets import Column, Table, UnmatchedColumns
from core.sheets.cells import written
from core.staff.access import SignedInRequest

_IN_SESSION = "uploaded files"
_REMEMBERED = 10


def upload_page(
    request: SignedInRequest, read: Callable[[Source], object], next_url: Callable[[str], str], **page: Any
) -> HttpResponse:
    """`next_url` is given the key under which `uploaded` finds the file."""

    def keep(entered: dict[str, Any]) -> HttpResponse:
        name = getattr(request.FILES.get("file"), "name", _("File"))
        try:
            read(Source.stored(entered["file"], name, {}))
        except UnmatchedColumns:
            pass  # The next page asks.
        except Refusal as refusal:
            form.fields["file"].widget.kept = ""
            raise Refusal(refusal.code, refusal.message, field="file") from None
        uploads.renew(entered["file"])
        key = secrets.token_hex(8)
        _remember(request, key, {"file": entered["file"], "name": name, "matching": {}})
        return redirect(next_url(key))

    form = bind(UploadForm, request)
    return form_page(request, form, keep, template="imports/upload.html", **page)


def uploaded(request: SignedInRequest, key: str) -> Source:
    upload = _upload(request, key)
    return Source.stored(upload["file"], upload["name"], upload["matching"])


def matching_page(
    request: SignedInRequest,
    key: str,
    columns: Sequence[Column],
    read: Callable[[Source], Table],
    *,
    next_url: str,
    back: str,
) -> HttpResponse:
    def remember(matched: Source) -> HttpResponse:
        _remember(request, key, _upload(request, key) | {"matching": matched.matching})
        return redirect(next_url)

    return ask_for_columns(request, uploaded(request, key), columns, read, remember, back=back)


def ask_for_columns(
    request: SignedInRequest,
    source: Source,
    columns: Sequence[Column],
    read: Callable[[Source], Table],
    go_on: Callable[[Source], HttpResponse],
    *,
    back: str,
) -> HttpResponse:
    try:
        headings, problem = [text for text in map(written, read(source).header_cells) if text], ""
    except UnmatchedColumns as unmatched:
        headings, problem = unmatched.headings, str(unmatched)
    form = bind(MatchingForm, request, columns=columns, headings=headings, matching=source.matching)

    def keep(entered: dict[str, Any]) -> HttpResponse:
        matched = Source(source.data, source.name, form.matching())
        read(matched)
        return go_on(matched)

    return form_page(
        request,
        form,
        keep,
        title=_("Match the columns"),
        caption=source.name,
        intro=problem or _("Choose the heading that your file uses for each of these."),
        button=_("Continue"),
        back=back,
    )


def _upload(request: SignedInRequest, key: str) -> dict[str, Any]:
    for its_key, upload in request.session.get(_IN_SESSION, []):
        if its_key == key:
            return dict(upload)
    raise Http404


def _remember(request: SignedInRequest, key: str, upload: dict[str, Any]) -> None:
    others = [pair for pair in request.session.get(_IN_SESSION, []) if pair[0] != key]
    request.session[_IN_SESSION] = [*others, [key, upload]][-_REMEMBERED:]
