"""The ledger's last entry, noted outside the database. Its hash pins every entry up to it."""

import logging
import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit.models import Entry
from core.errors import Refusal

log = logging.getLogger(__name__)
_SPELLING = re.compile(r"([1-9][0-9]{0,17}):([0-9a-f]{64})")


@dataclass(frozen=True, order=True)
class Head:
    number: int
    digest: str

    def __str__(self) -> str:
        return f"{self.number}:{self.digest}"


def _read(text: str) -> Head | None:
    found = _SPELLING.fullmatch(text)
    return Head(int(found[1]), found[2]) if found else None


def parse(text: str) -> Head:
    """Takes a head as it is copied from a mail, which may have wrapped it."""
    if head := _read("".join(text.split()).lower().removesuffix(".")):
        return head
    message = _(
        "Copy the verification code as the mail gives it: a number, a colon, and 64 letters and digits."
    )
    raise Refusal("bad_head", message, field="head")


def current() -> Head | None:
    last = Entry.objects.order_by("-number").values_list("number", "digest").first()
    return Head(*last) if last else None


def path() -> Path:
    """Named after the database, since one data folder may serve a trial and then the real one."""
    return Path(settings.DATA_DIR) / f"{Path(connection.settings_dict['NAME']).name}.heads.txt"


def recorded() -> Iterator[Head | None]:
    """One for each line of the file, and None where a line cannot be read."""
    return _recorded_in(path())


def _recorded_in(noted: Path) -> Iterator[Head | None]:
    if noted.exists():
        with noted.open(encoding="ascii", errors="replace") as file:
            yield from (_read(line.strip().partition(" ")[0]) for line in file)


def all_in_ledger(files: Iterable[Path]) -> bool:
    """False if the database is older than these files of heads, or is not the one that they were noted of."""
    latest = (max(filter(None, _recorded_in(file)), default=None) for file in files)
    return all(
        Entry.objects.filter(number=head.number, digest=head.digest).exists() for head in latest if head
    )


def record(head: Head) -> None:
    """Only for a head whose chain has just been found whole."""
    if head in recorded():
        return
    line = f"{head} {timezone.localtime().isoformat(timespec='seconds')}\n".encode()
    try:
        with path().open("ab", buffering=0) as file:
            end = file.tell()
            # Half a line would be reported as a fault ever after.
            if file.write(line) < len(line):
                file.truncate(end)
                raise OSError("the disk is full")
            os.fsync(file.fileno())
    except OSError as error:
        # The verdict on the ledger stands, and the next run notes a later head.
        log.error("The head of the ledger cannot be noted: %s", error)
