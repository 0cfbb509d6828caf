"""How the last backup went. It is noted in the data folder, since a backup must not change the database."""

import json
import logging
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from django.conf import settings
from django.utils import timezone

from core import disk

log = logging.getLogger(__name__)
# A night has been missed, and the retries of half a day too.
OLD_AFTER = timedelta(hours=36)
_GOOD, _FAILED = "last-backup.json", "failed-backup.json"


@dataclass(frozen=True)
class Status:
    # Of the last that lacked nothing.
    made_at: datetime | None
    encrypted: bool
    # Of a later one that failed or lacked something.
    failed_at: datetime | None
    cause: str
    # A code for the cause, by which a page words it in the reader's language.
    kind: str = ""

    @property
    def is_old(self) -> bool:
        """A time that is far ahead was a wrong clock's, and vouches for nothing."""
        return self.made_at is None or abs(timezone.now() - self.made_at) > OLD_AFTER

    @property
    def is_well(self) -> bool:
        return not (self.is_old or self.failed_at)


def current() -> Status:
    (made_at, encrypted), (failed_at, cause) = _read(_GOOD, "encrypted"), _read(_FAILED, "cause")
    return Status(made_at, bool(encrypted), failed_at, str(cause), str(_read(_FAILED, "kind")[1]))


def note_made(*, encrypted: bool, warnings: list[str]) -> None:
    if warnings:
        note_failure(warnings[0], "incomplete")
    elif _write(_GOOD, encrypted=encrypted):
        _path(_FAILED).unlink(missing_ok=True)


def note_failure(cause: str, kind: str = "") -> None:
    _write(_FAILED, cause=cause[:300], kind=kind)


def _path(name: str) -> Path:
    return Path(settings.DATA_DIR, name)


def _write(name: str, **facts: object) -> bool:
    try:
        with disk.replacing(_path(name)) as file:
            file.write(json.dumps({"at": timezone.now().isoformat(), **facts}).encode())
    except OSError as error:
        # The backup itself stands. Home soon warns that the last one is old.
        log.error("The outcome of the backup cannot be noted: %s", error)
        return False
    return True


def _read(name: str, fact: str) -> tuple[datetime | None, object]:
    try:
        noted = json.loads(_path(name).read_bytes())
        return timezone.localtime(datetime.fromisoformat(noted["at"])), noted[fact]
    except (OSError, KeyError, TypeError, ValueError):
        return None, ""
