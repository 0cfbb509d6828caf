"""Whether this server can be believed: that its data folder is the database's own, and its clock not behind.

A random mark is kept in both the folder and the database. The first server to find none in the database
gives it its own, so an upgrade needs no step.
"""

import logging
import os
import shutil
import tempfile
from contextlib import suppress
from datetime import datetime, timedelta
from enum import StrEnum
from pathlib import Path

from django.conf import settings
from django.db.models import Max, Subquery
from django.db.models.functions import Coalesce
from django.utils import timezone
from django.utils.translation import gettext as _

from core import disk, uploads
from core.audit.models import Entry, Installation
from core.errors import Unavailable
from core.outages import turn_away

log = logging.getLogger(__name__)
# The clocks of two servers may differ a little.
CLOCK_SLACK = timedelta(minutes=1)
# Long enough for the job that checks each minute to come round to every worker.
STRANGER_REMEMBERED = timedelta(minutes=15)
_NOTE_EVERY = timedelta(minutes=1)
_FIRST = 1


class Folder(StrEnum):
    OK = "ok"
    UNWRITABLE = "unwritable"
    FULL = "full"
    WRONG_HERE = "wrong_here"
    WRONG_ELSEWHERE = "wrong_elsewhere"


def mark_path() -> Path:
    return Path(settings.DATA_DIR, "folder-mark")


def check_folder() -> Folder:
    """Compares the marks. A wrong folder is noted in the database, so that every server reports it."""
    now = timezone.now()
    try:
        known = Installation.objects.first() or _claim()
        is_own = _mark() == known.folder_mark
    except OSError as error:
        log.error("The data folder cannot be used: %s", error)
        return Folder.UNWRITABLE
    since = abs(now - known.stranger_seen_at) if known.stranger_seen_at else timedelta.max
    if is_own:
        return Folder.WRONG_ELSEWHERE if since < STRANGER_REMEMBERED else Folder.OK
    if since >= _NOTE_EVERY:
        Installation.objects.update(stranger_seen_at=now)
        log.error(
            "%s is not the data folder that holds this database's files. Correct DFCC_DATA_DIR. "
            "If that folder is lost for good, run: dfcc-training accept folder",
            settings.DATA_DIR,
        )
    return Folder.WRONG_HERE


def refuse_wrong_folder() -> None:
    """A record must not name a file that the other servers cannot find."""
    if check_folder() == Folder.WRONG_HERE:
        message = _(
            "This server's data folder is not the one that holds the other files, so the file was not saved. "
            "Ask whoever runs the server to check DFCC_DATA_DIR."
        )
        raise turn_away(Unavailable("wrong_data_folder", message))


def check_room() -> Folder:
    """Whether the largest upload could be stored now."""
    try:
        for folder in (Path(settings.DATA_DIR), Path(settings.MEDIA_ROOT)):
            folder.mkdir(exist_ok=True)
            if shutil.disk_usage(folder).free < uploads.MAX_MEGABYTES * 2**20:
                return Folder.FULL
            with tempfile.TemporaryFile(dir=folder, suffix=disk.PARTIAL, buffering=0) as probe:
                probe.write(b"?")
                # A share may report its refusal only now.
                os.fsync(probe.fileno())
    except OSError as error:
        log.error("The data folder cannot be written to: %s", error)
        return Folder.UNWRITABLE
    return Folder.OK


def accept_folder() -> None:
    _claim()
    Installation.objects.update(folder_mark=_mark(), stranger_seen_at=None)


def entry_ahead_of_clock() -> datetime | None:
    """The latest time in the ledger, if the clock has not reached it. Not only of the last entry, which
    may itself have been made by the wrong clock."""
    excused = Coalesce(Subquery(Installation.objects.values("clock_excused_to")[:1]), 0)
    ahead = Entry.objects.filter(at__gt=timezone.now() + CLOCK_SLACK, number__gt=excused)
    return ahead.order_by("-at").values_list("at", flat=True).first()


def accept_clock() -> None:
    """For entries made while the clock was ahead, which would otherwise raise the alarm until their time."""
    _claim()
    Installation.objects.update(clock_excused_to=Entry.objects.aggregate(last=Max("number"))["last"] or 0)


def _mark() -> str:
    with suppress(FileNotFoundError):
        return mark_path().read_text(errors="replace").strip()
    return ""


def _claim() -> Installation:
    mark = disk.read_or_make(mark_path())
    return Installation.objects.get_or_create(pk=_FIRST, defaults={"folder_mark": mark})[0]
