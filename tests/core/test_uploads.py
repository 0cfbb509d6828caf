import errno
import io
import os
import struct
import zlib

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.files.uploadhandler import TemporaryFileUploadHandler
from django.forms import ValidationError
from django.urls import reverse
from PIL import Image

from core import uploads
from core.errors import Refusal
from core.pages.fields import KeptFileField
from tests.pages import text_of

SCAN = b"%PDF-1.4 a scan"


@pytest.fixture(autouse=True)
def folder(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return tmp_path


def no_space(*_):
    raise OSError(errno.ENOSPC, "No space left on device")


def test_a_disk_that_fills_leaves_no_file_and_the_next_try_is_whole(folder, monkeypatch):
    with monkeypatch.context() as full:
        full.setattr(os, "fsync", no_space)
        with pytest.raises(Refusal, match="disk is full"):
            uploads.store(SCAN, uploads.SCANS)
    assert list(folder.iterdir()) == []
    assert uploads.read(uploads.store(SCAN, uploads.SCANS)) == SCAN


@pytest.mark.parametrize("wrong", [b"", SCAN[:7], SCAN.upper()])
def test_a_damaged_file_is_never_used_and_is_mended_when_sent_again(folder, wrong):
    field = KeptFileField(kinds=uploads.SCANS)
    name = field.clean(SimpleUploadedFile("a.pdf", SCAN))
    (folder / name).write_bytes(wrong)
    with pytest.raises(Refusal, match="damaged"):
        uploads.read(name)
    with pytest.raises(Refusal, match="damaged"):
        uploads.response(name, "scan")
    with pytest.raises(ValidationError, match="Attach the file again"):
        field.clean(field.widget.kept)
    assert uploads.read(uploads.store(SCAN, uploads.SCANS)) == SCAN


def test_a_full_disk_gives_503_and_keeps_the_form(world, client_of, monkeypatch):
    monkeypatch.setattr(os, "fsync", no_space)
    typed = {"number": "CC/26/777", "scan": SimpleUploadedFile("a.pdf", SCAN)}
    page = client_of(world.principal).post(reverse("certificates:record_paper", args=[world.sm.pk]), typed)
    assert (page.status_code, page["Retry-After"]) == (503, "30")
    assert "disk is full" in text_of(page)
    assert 'value="CC/26/777"' in page.text


@pytest.mark.parametrize("fails", ["the data folder", "the folder for temporary files"])
def test_the_api_says_so_too(world, api_of, monkeypatch, settings, fails):
    if fails == "the data folder":
        monkeypatch.setattr(os, "fsync", no_space)
    else:
        settings.FILE_UPLOAD_MAX_MEMORY_SIZE = 1
        monkeypatch.setattr(TemporaryFileUploadHandler, "receive_data_chunk", no_space)
    sent = {"kind": "stations", "file": SimpleUploadedFile("a.csv", b"Code,Name,Section,Unit,Corridor\n")}
    reply = api_of(world.admin).post("/api/v1/imports/", sent, format="multipart")
    assert (reply.status_code, reply.json()["error"]["code"]) == (503, "storage_unavailable")


def claiming(kind, width, height):
    """A picture whose header gives this size."""
    buffer = io.BytesIO()
    Image.new("L", (8, 8)).save(buffer, kind)
    data = bytearray(buffer.getvalue())
    if kind == "png":
        struct.pack_into(">II", data, 16, width, height)
        struct.pack_into(">I", data, 29, zlib.crc32(data[12:29]))
    elif kind == "jpeg":
        struct.pack_into(">HH", data, data.index(b"\xff\xc0") + 5, height, width)
    else:
        struct.pack_into("<HH", data, 6, width, height)
    return bytes(data)


@pytest.mark.parametrize("kind", ["png", "jpeg", "gif"])
def test_a_picture_is_judged_by_its_pixels(kind):
    for size in [(30_000, 30_000), (9_000, 9_000), (8, 20_001)]:
        with pytest.raises(Refusal, match="70 million pixels"):
            uploads.store(claiming(kind, *size), uploads.PICTURES)
    assert uploads.is_whole(uploads.store(claiming(kind, 9_248, 6_944), uploads.PICTURES))
