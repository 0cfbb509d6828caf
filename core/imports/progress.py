"""How far a job has got. It is kept in a file, since nobody can see into the load's open transaction."""

import json
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TypeVar

from django.conf import settings
from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

T = TypeVar("T")
_WRITE_EVERY_SECONDS = 0.25


class Stage(TextChoices):
    WAITING = "waiting", _("Waiting for its turn")
    READING = "reading", _("Reading the file")
    CHECKING = "checking", _("Checking the rows")
    SAVING = "saving", _("Saving")


@dataclass
class Progress:
    stage: str = Stage.WAITING
    done: int = 0
    # None while the work cannot be counted.
    total: int | None = None

    @property
    def label(self) -> str:
        return str(Stage(self.stage).label)


class _Meter:
    def __init__(self, path: Path) -> None:
        self.path, self.progress, self.written_at = path, Progress(), 0.0

    def write(self) -> None:
        self.written_at = time.monotonic()
        draft = self.path.with_suffix(".new")
        # A bar that cannot be drawn is no reason to stop a load.
        with suppress(OSError):
            draft.write_text(json.dumps(asdict(self.progress)))
            draft.replace(self.path)


_meter: ContextVar[_Meter | None] = ContextVar("import_meter", default=None)


def folder() -> Path:
    path = Path(settings.DATA_DIR) / "import-jobs"
    path.mkdir(exist_ok=True)
    return path


def _path(job_id: int) -> Path:
    return folder() / f"{job_id}.json"


def of_job(job_id: int) -> Progress:
    try:
        return Progress(**json.loads(_path(job_id).read_text()))
    except (OSError, ValueError):
        return Progress()


@contextmanager
def measuring(job_id: int) -> Iterator[None]:
    """Outside this, the functions below do nothing."""
    token = _meter.set(_Meter(_path(job_id)))
    try:
        yield
    finally:
        _meter.reset(token)
        _path(job_id).unlink(missing_ok=True)


def begin(stage: Stage, total: int | None = None) -> None:
    if meter := _meter.get():
        meter.progress = Progress(stage, 0, total)
        meter.write()


def advance() -> None:
    meter = _meter.get()
    if meter and meter.progress.done < (meter.progress.total or 0):
        meter.progress.done += 1
        is_last = meter.progress.done == meter.progress.total
        if is_last or time.monotonic() - meter.written_at >= _WRITE_EVERY_SECONDS:
            meter.write()


def saving(batches: Iterable[list[T]], total: int) -> Iterator[list[T]]:
    """Counts each batch once the caller has saved it."""
    begin(Stage.SAVING, total)
    for batch in batches:
        yield batch
        if meter := _meter.get():
            meter.progress.done += len(batch)
            meter.write()
