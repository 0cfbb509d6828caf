"""The age format around the ZIP file. Both ways stream, and neither gives plain text a name on the disk."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from io import BufferedWriter, RawIOBase
from pathlib import Path
from queue import Queue
from tempfile import TemporaryFile
from typing import IO, Any

import pyrage
from django.conf import settings

from core.errors import Refusal

ENDING = ".age"
_BINARY, _ARMOURED = b"age-encryption.org/", b"-----BEGIN AGE ENCRYPTED FILE-----"
_PIECE = 2**16


def is_for_keys(path: Path) -> bool:
    """As our own are. A key's file is under a passphrase, if under anything."""
    with path.open("rb") as file:
        return file.readline(100).startswith(_BINARY) and not file.readline(100).startswith(b"-> scrypt")


@contextmanager
def encrypting(file: IO[bytes], recipients: Sequence[Any]) -> Iterator[IO[bytes]]:
    """pyrage pulls and zipfile pushes, so pyrage has a thread of its own."""
    pipe = _Pipe(file)
    with ThreadPoolExecutor(1, "age") as thread:
        job = thread.submit(pipe.encrypt, recipients)
        try:
            with BufferedWriter(pipe, _PIECE) as plain:
                yield plain
        finally:
            pipe.pieces.put(b"")
        job.result()


class _Pipe(RawIOBase):
    """It holds a few pieces at most. A fault on the far side is raised by the next write."""

    def __init__(self, file: IO[bytes]) -> None:
        self.pieces: Queue[bytes] = Queue(4)
        self._source, self._sink = _Source(self.pieces), _Sink(file)

    def writable(self) -> bool:
        return True

    def write(self, piece: Any) -> int:
        if self._sink.fault:
            raise self._sink.fault
        if piece:
            self.pieces.put(bytes(piece))
        return len(piece)

    def encrypt(self, recipients: Sequence[Any]) -> None:
        try:
            pyrage.encrypt_io(self._source, self._sink, list(recipients))
        except Exception as error:
            self._sink.fault = self._sink.fault or OSError(f"It could not be encrypted: {error}")
        finally:
            # Or the writer would wait for room for ever.
            while self._source.read(_PIECE):
                pass
        if self._sink.fault:
            raise self._sink.fault


class _Source:
    def __init__(self, pieces: Queue[bytes]) -> None:
        self._pieces, self._rest = iter(pieces.get, b""), memoryview(b"")

    def read(self, size: int) -> bytes:
        rest = self._rest or memoryview(next(self._pieces, b""))
        self._rest = rest[size:]
        return bytes(rest[:size])


class _Sink:
    """It keeps its fault, since pyrage says nothing when its last write fails."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self.fault: OSError | None = None

    def write(self, piece: bytes) -> int:
        try:
            return self._file.write(piece)
        except OSError as error:
            self.fault = error
            raise


@contextmanager
def plain(path: Path, identities: Sequence[Any]) -> Iterator[IO[bytes]]:
    """The ZIP file, whether or not it was encrypted."""
    with path.open("rb") as file:
        if not file.peek(200).lstrip().startswith((_BINARY, _ARMOURED)):
            yield file
            return
        if not identities:
            raise Refusal("key_needed", f"{path} is encrypted. Give its secret key with --identity KEYFILE.")
        # A ZIP file is read out of order. This copy has no name, so it goes even if the process is killed.
        # It lies where the records are about to lie: /tmp may be memory, or open to others.
        with TemporaryFile(dir=settings.DATA_DIR) as copy:
            _decrypt(path, file, copy, identities)
            copy.seek(0)
            yield copy


def _decrypt(path: Path, file: IO[bytes], copy: IO[bytes], identities: Sequence[Any]) -> None:
    sink = _Sink(copy)
    try:
        pyrage.decrypt_io(file, sink, list(identities))
    except (pyrage.DecryptError, OSError) as error:
        # Only the system's own errors have a number.
        if getattr(error, "errno", None):
            raise
        if "No matching keys" in str(error):
            message = (
                f"That is the wrong key for {path}. Give the secret key of a recipient that it was made for. "
                "If you have, the file's first lines are damaged: use another copy of it."
            )
            raise Refusal("wrong_key", message) from None
        message = f"{path} is damaged or cut short ({error}). Use another copy of it."
        raise Refusal("damaged_backup", message) from None
    if sink.fault:
        raise sink.fault
