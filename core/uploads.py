"""Uploaded files, known by their content and stored under its hash, so that a record pins the very bytes."""

import hashlib
from collections.abc import Collection

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.http import FileResponse, Http404
from django.utils.translation import gettext as _

from core.errors import Refusal

MAX_MEGABYTES = 20
PDF = ("pdf",)
PICTURES = ("png", "jpg", "gif")
SCANS = ("pdf", "png", "jpg")
_OPENINGS = {"pdf": b"%PDF-", "png": b"\x89PNG\r\n\x1a\n", "jpg": b"\xff\xd8\xff", "gif": b"GIF8"}


def store(data: bytes, kinds: Collection[str] | None) -> str:
    """Keeps a file and gives its name. With no kinds, any content is kept, as a file that is never served."""
    if len(data) > MAX_MEGABYTES * 2**20:
        message = _("The file is larger than %(limit)s MB. Choose a smaller one.") % {"limit": MAX_MEGABYTES}
        raise Refusal("file_too_large", message)
    return store_any_size(data, kinds)


def store_any_size(data: bytes, kinds: Collection[str] | None) -> str:
    """For a file whose size was judged when it was read."""
    name = name_for(data, kinds)
    if not default_storage.exists(name):
        default_storage.save(name, ContentFile(data))
    return name


def name_for(data: bytes, kinds: Collection[str] | None) -> str:
    return f"{hashlib.sha256(data).hexdigest()}.{'bin' if kinds is None else _kind_of(data, kinds)}"


def _kind_of(data: bytes, kinds: Collection[str]) -> str:
    for kind in kinds:
        if data.startswith(_OPENINGS[kind]):
            return kind
    message = _("The file must be one of: %(kinds)s.") % {"kinds": ", ".join(kinds).upper()}
    raise Refusal("wrong_file_kind", message)


def read(name: str) -> bytes:
    with default_storage.open(name) as file:
        return bytes(file.read())


def response(name: str, shown_as: str) -> FileResponse:
    """Serves a file. The caller has already checked that the reader may see its record."""
    if not name or not default_storage.exists(name):
        raise Http404
    return FileResponse(default_storage.open(name), filename=f"{shown_as}.{name.rpartition('.')[2]}")
