"""The ZIP file: writing members with their hashes, and proving one whole before anything trusts it."""

import hashlib
import re
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any
from zipfile import BadZipFile, ZipFile

from core.disk import replacing as replacing
from core.errors import Refusal
from dfcc_training.backups import encryption, manifest
from dfcc_training.backups.manifest import Manifest, damaged

# What zipfile raises depends on which byte is wrong.
_UNREADABLE = (BadZipFile, EOFError, OSError, RuntimeError, ValueError, zlib.error)


def is_safe(name: str) -> bool:
    """Whether a member, once unpacked, stays inside the folder on any system."""
    return not re.search(r"[\\:\x00-\x1f\ud800-\udfff]", name) and not {"", ".", ".."} & set(name.split("/"))


def chunks(file: IO[bytes]) -> Iterator[bytes]:
    while chunk := file.read(2**20):
        yield chunk


def hash_of(file: IO[bytes]) -> str:
    digest = hashlib.sha256()
    for chunk in chunks(file):
        digest.update(chunk)
    return digest.hexdigest()


class Writer:
    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive
        self.hashes: dict[str, str] = {}

    def add(self, name: str, pieces: Iterable[bytes]) -> int:
        """Gives the number of pieces."""
        digest, count = hashlib.sha256(), 0
        with self.archive.open(name, "w", force_zip64=True) as member:
            for piece in pieces:
                member.write(piece)
                digest.update(piece)
                count += 1
        self.hashes[name] = digest.hexdigest()
        return count


def is_backup(path: Path) -> bool:
    try:
        with ZipFile(path) as archive:
            return {manifest.NAME, manifest.SECRET_KEY} <= set(archive.namelist())
    except _UNREADABLE:
        return False


@contextmanager
def opened(path: Path, identities: Sequence[Any] = ()) -> Iterator[tuple[ZipFile, Manifest]]:
    """Reads every byte first, so that a bad archive is refused before anything is changed."""
    with encryption.plain(path, identities) as file:
        try:
            archive = ZipFile(file)
        except _UNREADABLE:
            message = f"{path} is not a backup, or it is damaged or cut short. Use another copy of it."
            raise Refusal("not_a_backup", message) from None
        with archive:
            yield archive, _proved(archive)


def _proved(archive: ZipFile) -> Manifest:
    names = Counter(archive.namelist())
    for name, times in names.items():
        if not is_safe(name):
            raise damaged(f"it holds the unsafe name {name!r}")
        if times > 1:
            raise damaged(f"it holds {name} twice")
    if manifest.NAME not in names:
        raise Refusal("not_a_backup", "The file has no manifest, so the backup command did not make it.")
    with _member(archive, manifest.NAME) as member:
        contents = manifest.parse(member.read())
    if unlisted := names.keys() - contents.hashes.keys() - {manifest.NAME}:
        raise damaged(f"its manifest does not list {min(unlisted)}")
    for name, expected in contents.hashes.items():
        if name not in names:
            raise damaged(f"{name} is missing")
        with _member(archive, name) as member:
            if hash_of(member) != expected:
                raise damaged(f"{name} does not match its hash")
    return contents


@contextmanager
def _member(archive: ZipFile, name: str) -> Iterator[IO[bytes]]:
    try:
        with archive.open(name) as member:
            yield member
    except _UNREADABLE as error:
        raise damaged(f"{name} cannot be read ({error})") from None
