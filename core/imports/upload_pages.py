"""The steps before a preview: a file, its columns and what it leaves in doubt. The session keeps them."""

import secrets
from collections.abc import Callable, Sequence
from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from core import uploads
from core.errors import Refusal
from core.imports.asking import Ask
from core.imports.forms import AnswersForm, MatchingForm, UploadForm, UploadOrPasteForm
from core.imports.importer import Importer, Source
from core.imports.remembering import recall, remember
from core.pages.forms import bind, form_page
from core.sheets import Column, Table, UnmatchedColumns
from core.sheets.cells import written
from core.sheets.headers import layout_key
from core.staff.access import SignedInRequest
from core.text import match_key

_IN_SESSION = "uploaded files"
_REMEMBERED = 10


def upload_page(
    request: SignedInRequest,
    importer: Importer,
    read: Callable[[Source], object],
    next_url: Callable[[str], str],
    **page: Any,
) -> HttpResponse:
    """`next_url` is given the key under which `uploaded` finds the file."""

    def keep(entered: dict[str, Any]) -> HttpResponse:
        name = getattr(request.FILES.get("file"), "name", _("File"))
        if not entered["file"]:
            name, entered["file"] = (
                _("Pasted text"),
                uploads.store(entered["text"].encode(errors="ignore"), None),
            )
        try:
            read(recall(request.user, importer, Source.stored(entered["file"], name, {})))
        except UnmatchedColumns:
            pass  # The next page asks.
        except Refusal as refusal:
            form.fields["file"].widget.kept = ""
            raise Refusal(refusal.code, refusal.message, field="file") from None
        uploads.renew(entered["file"])
        key = secrets.token_hex(8)
        _remember(request, key, {"file": entered["file"], "name": name, "matching": {}})
        return redirect(next_url(key))

    form = bind(UploadOrPasteForm if importer.takes_text else UploadForm, request)
    # A page that only checks a file leads on to the one that loads it.
    loading = reverse("imports:upload", args=[importer.name])
    if request.path != loading and request.user.holds(*importer.roles):
        page["load_page"] = loading
    return form_page(request, form, keep, template="imports/upload.html", **page)


def uploaded(request: SignedInRequest, key: str) -> Source:
    upload = _upload(request, key)
    return Source.stored(upload["file"], upload["name"], upload["matching"])


def matching_page(
    request: SignedInRequest,
    key: str,
    importer: Importer,
    columns: Sequence[Column],
    read: Callable[[Source], Table],
    *,
    next_url: str,
    back: str,
) -> HttpResponse:
    go_on = keeping_for(request, key, next_url)
    return ask_for_columns(request, importer, uploaded(request, key), columns, read, go_on, back=back)


def keeping_for(request: SignedInRequest, key: str, next_url: str) -> Callable[[Source], HttpResponse]:
    def keep(matched: Source) -> HttpResponse:
        _remember(request, key, _upload(request, key) | {"matching": matched.matching})
        return redirect(next_url)

    return keep


def answered(request: SignedInRequest, importer: Importer, source: Source, asks: Sequence[Ask]) -> Source:
    """The source with the answers that were posted."""
    form = AnswersForm(request.POST, asks=asks)
    form.is_valid()
    given = {
        key: answer
        for key, answer in form.cleaned_data.items()
        if key in request.POST and key in form.changed_data
    }
    remember(
        request.user, importer, {ask.key: given[ask.key] for ask in asks if ask.lasting and ask.key in given}
    )
    return Source(source.data, source.name, {**source.matching, **given})


def mending_page(
    request: SignedInRequest,
    importer: Importer,
    source: Source,
    records: Sequence[Any],
    go_on: Callable[[Source], HttpResponse],
) -> HttpResponse:
    """A mend is remembered, so that the same file is read the same way when it is loaded again."""
    key, query = request.GET["mend"], request.GET.copy()
    record = next((each for each in records if each["key"] == key), None) if importer.mend else None
    if not (record and importer.mend):
        raise Http404
    del query["mend"]
    place = f"?{query.urlencode()}#{key}"

    def keep(answer: str) -> HttpResponse:
        remember(request.user, importer, {key: answer})
        response = go_on(Source(source.data, source.name, {**source.matching, key: answer}))
        response["Location"] = response["Location"].partition("?")[0] + place
        return response

    return importer.mend(request, record, keep, request.path + place)


def answers_context(asks: Sequence[Ask]) -> dict[str, Any]:
    return {
        "answers": AnswersForm(asks=asks) if asks else None,
        "lasting": any(ask.lasting for ask in asks),
        "waiting": any(not ask.answer for ask in asks),
    }


def ask_for_columns(
    request: SignedInRequest,
    importer: Importer,
    source: Source,
    columns: Sequence[Column],
    read: Callable[[Source], Table],
    go_on: Callable[[Source], HttpResponse],
    *,
    back: str,
) -> HttpResponse:
    recall(request.user, importer, source)
    try:
        headings, problem = [text for text in map(written, read(source).header_cells) if text], ""
    except UnmatchedColumns as unmatched:
        headings, problem = unmatched.headings, str(unmatched)
    form = bind(MatchingForm, request, columns=columns, headings=headings, matching=source.matching)

    def keep(entered: dict[str, Any]) -> HttpResponse:
        answers = {key: answer for key, answer in source.matching.items() if key not in headings}
        matched = Source(source.data, source.name, answers | form.matching())
        read(matched)
        chosen = urlencode({match_key(heading): key for heading, key in form.matching().items()})
        remember(request.user, importer, {layout_key(headings): chosen})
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
