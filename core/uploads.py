"""Uploaded files, known by their content and stored under its hash, so that a record pins the very bytes."""

import hashlib
import logging
import os
import re
from collections.abc import Callable, Collection
from contextlib import suppress
from pathlib import Path

from django.core.files.storage import default_storage
from django.http import FileResponse, Http404
from django.utils.translation import gettext as _

from core import disk, pixels
from core.errors import Refusal, Unavailable
from core.outages import Outage, is_answering_a_request, turn_away

log = logging.getLogger(__name__)
NAME = re.compile(r"[0-9a-f]{64}\.(?:pdf|png|jpg|gif|bin)")
# From higher floors. Each may refuse before a request stores a file.
guards: list[Callable[[], None]] = []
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
    """For a file whose size was judged when it was read. A stored copy that is damaged is mended."""
    name = name_for(data, kinds)
    if is_answering_a_request():
        for guard in guards:
            guard()
    try:
        renew(name)
        if not is_whole(name):
            _path(name).parent.mkdir(parents=True, exist_ok=True)
            with disk.replacing(_path(name)) as file:
                file.write(data)
    except OSError as error:
        log.error("An upload cannot be stored: %s", error)
        raise turn_away(no_room()) from None
    return name


def no_room() -> Unavailable:
    message = _(
        "The server's disk is full or cannot be written to, so the file was not saved. "
        "Tell your administrator, and attach it again when that is put right."
    )
    return Unavailable(Outage.NO_ROOM, message)


def renew(name: str) -> None:
    """A file that no record names is removed once it is old. This makes it young again."""
    with suppress(OSError):
        os.utime(_path(name))


def is_stored(name: str) -> bool:
    return _path(name).is_file()


def is_whole(name: str) -> bool:
    try:
        with _path(name).open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest() == name.partition(".")[0]
    except OSError:
        return False


def _path(name: str) -> Path:
    return Path(default_storage.path(name))


def name_for(data: bytes, kinds: Collection[str] | None) -> str:
    """Refuses a file that is of none of these kinds, or a picture that is too large."""
    kind = "bin" if kinds is None else _kind_of(data, kinds)
    if kind in PICTURES:
        pixels.check_size(data, kind)
    return f"{hashlib.sha256(data).hexdigest()}.{kind}"


def _kind_of(data: bytes, kinds: Collection[str]) -> str:
    for kind in kinds:
        if data.startswith(_OPENINGS[kind]):
            return kind
    message = _("The file must be one of: %(kinds)s.") % {"kinds": ", ".join(kinds).upper()}
    raise Refusal("wrong_file_kind", message)


def read(name: str) -> bytes:
    _refuse_damaged(name)
    with default_storage.open(name) as file:
        return bytes(file.read())


def response(name: str, shown_as: str) -> FileResponse:
    """Serves a file. The caller has already checked that the reader may see its record."""
    if not name or not default_storage.exists(name):
        raise Http404
    _refuse_damaged(name)
    return FileResponse(default_storage.open(name), filename=f"{shown_as}.{name.rpartition('.')[2]}")


def _refuse_damaged(name: str) -> None:
    if NAME.fullmatch(name) and is_stored(name) and not is_whole(name):
        message = _(
            "The server's copy of this file is damaged. Tell your administrator. "
            "Uploading the same file again mends it."
        )
        raise Refusal("file_damaged", message)
