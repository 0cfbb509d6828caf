"""Writing a file whole or not at all."""

import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

# The ending of a file that is being written, or whose writer was killed.
PARTIAL = ".partial"


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A file that only its owner can read, and that takes its name only once it is whole and on the disk."""
    handle, draft = tempfile.mkstemp(dir=path.parent, prefix=".", suffix=PARTIAL)
    try:
        with os.fdopen(handle, "wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    finally:
        Path(draft).unlink(missing_ok=True)
    _keep_names_in(path.parent)


def _keep_names_in(folder: Path) -> None:
    """So that a power cut cannot lose the name. Windows and some shares cannot do this."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def read_or_make(path: Path) -> str:
    """A random secret that is made once and kept."""
    if not path.exists():
        with tempfile.TemporaryDirectory(dir=path.parent) as folder:
            draft = Path(folder, "key")
            draft.touch(mode=0o600)
            with draft.open("w") as file:
                file.write(secrets.token_urlsafe(50))
                # A power cut must not leave the name with nothing in it.
                file.flush()
                os.fsync(file.fileno())
            # A link never replaces a file, so processes that start together agree on one secret.
            with suppress(FileExistsError):
                os.link(draft, path)
    return path.read_text().strip()
