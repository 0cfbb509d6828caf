"""One backup for each night, in a folder that keeps the last several."""

import logging
from contextlib import suppress
from datetime import timedelta
from errno import errorcode
from pathlib import Path

from django.conf import settings
from django.db import DatabaseError
from django.utils import timezone
from django.utils.crypto import salted_hmac
from filelock import FileLock, Timeout

from core.audit import heads
from core.dates import DAY
from core.disk import PARTIAL
from core.errors import Refusal
from dfcc_training.backups import encryption, status
from dfcc_training.backups.making import back_up

log = logging.getLogger(__name__)
# After the audit trail's daily verification.
_NIGHT_ENDS = timedelta(hours=3)
# Such backups are counted apart, so that none pushes a good one out.
_INCOMPLETE = "incomplete-"
_LOST_ENTRIES = "The database lacks entries that its audit trail once had. Run verify_audit."


def back_up_if_due() -> None:
    """The folder says whether one is due, so a night that failed or was missed is made up."""
    if not settings.BACKUP_DIR:
        return
    try:
        with FileLock(Path(settings.DATA_DIR, "backup.lock"), timeout=0):
            _tonight(Path(settings.BACKUP_DIR))
    except Timeout:
        log.info("Another process is making the backup.")
    except (Refusal, OSError) as error:
        kind = error.code if isinstance(error, Refusal) else errorcode.get(error.errno or 0, "")
        status.note_failure(str(error), kind)
        log.error("No backup was made: %s", error)
    except Exception as error:
        status.note_failure(
            f"The database said: {error}" if isinstance(error, DatabaseError) else repr(error)
        )
        raise


def _tonight(folder: Path) -> None:
    # The mark keeps a new installation, perhaps on the wreck of the old, from removing the old one's backups.
    mark = salted_hmac("backups", heads.path().name, algorithm="sha256").hexdigest()[:8]
    series = f"dfcc-{mark}-"
    night = timezone.localdate(timezone.now() - _NIGHT_ENDS).isoformat()
    name = f"{series}{night}.zip{encryption.ENDING if settings.BACKUP_RECIPIENTS else ''}"
    if not (folder / name).exists() and not (folder / f"{_INCOMPLETE}{name}").exists():
        _remove_drafts(folder)
        _make(folder, name)
    for start in (series, _INCOMPLETE + series):
        _remove_oldest(folder, start, night)


def _make(folder: Path, name: str) -> None:
    warnings = [] if heads.all_in_ledger([heads.path()]) else [_LOST_ENTRIES]
    # It takes a good one's name only once it is known to be one.
    made = folder / f"{_INCOMPLETE}{name}"
    back_up(made, warn=warnings.append, recipients=settings.BACKUP_RECIPIENTS)
    for warning in warnings:
        log.error("The backup is incomplete: %s", warning)
    if not warnings:
        made.replace(folder / name)
    status.note_made(encrypted=bool(settings.BACKUP_RECIPIENTS), warnings=warnings)


def _remove_oldest(folder: Path, start: str, night: str) -> None:
    """One that is dated ahead is not counted: by a slow clock, tonight's would be the oldest."""
    stem = f"{start}????-??-??.zip"
    found = [*folder.glob(stem), *folder.glob(stem + encryption.ENDING)]
    nights = {path: path.name.removeprefix(start)[:10] for path in found}
    old = sorted({each for each in nights.values() if each <= night})[: -settings.BACKUP_KEEP]
    for path in found:
        if nights[path] in old:
            path.unlink(missing_ok=True)


def _remove_drafts(folder: Path) -> None:
    """Those that a killed backup left."""
    for path in folder.glob(f".*{PARTIAL}"):
        with suppress(FileNotFoundError):
            if path.stat().st_mtime < (timezone.now() - DAY).timestamp():
                path.unlink()
