"""Putting a backup's files into the data folder, in a way that can be taken back."""

from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path
from zipfile import ZipFile

from django.conf import settings

from core.audit import heads, installation
from core.audit.models import Installation
from core.errors import Refusal
from dfcc_training.backups import archive, manifest
from dfcc_training.backups.manifest import Manifest


def check_folder(zipped: ZipFile) -> None:
    """Another database that this folder serves would lose its key."""
    others = set(Path(settings.DATA_DIR).glob("*.heads.txt")) - {heads.path()}
    if others and zipped.read(manifest.SECRET_KEY) != settings.SECRET_KEY.encode():
        message = (
            f"{settings.DATA_DIR} serves another installation, whose secret key would be lost. "
            "Point DFCC_DATA_DIR at a new folder."
        )
        raise Refusal("folder_in_use", message)


def put_back(zipped: ZipFile, contents: Manifest, undo: ExitStack) -> None:
    """Closing `undo` leaves the folder as it was."""
    for name in contents.uploads:
        path = Path(settings.MEDIA_ROOT, name.removeprefix(manifest.UPLOADS))
        _make_folder(path.parent, undo)
        # One that is there already has the same content, or is damaged and is mended by this.
        if not path.exists():
            undo.callback(path.unlink, missing_ok=True)
        with zipped.open(name) as member:
            _write(path, archive.chunks(member))
    _replace(heads.path(), _joined_heads(zipped.read(manifest.HEADS)), undo)
    if known := Installation.objects.first():
        _replace(installation.mark_path(), known.folder_mark.encode(), undo)
    key = zipped.read(manifest.SECRET_KEY)
    _replace(Path(settings.DATA_DIR, "secret-key"), key, undo)
    # The verification that follows runs in this same process.
    undo.callback(setattr, settings, "SECRET_KEY", settings.SECRET_KEY)
    settings.SECRET_KEY = key.decode()


def _joined_heads(restored: bytes) -> bytes:
    """Heads that outlived the database stay, or an old backup could hide what came after it."""
    noted = heads.path().read_bytes() if heads.path().exists() else b""
    return b"".join(line + b"\n" for line in dict.fromkeys(restored.splitlines() + noted.splitlines()))


def _make_folder(folder: Path, undo: ExitStack) -> None:
    if not folder.exists():
        _make_folder(folder.parent, undo)
        folder.mkdir()
        undo.callback(folder.rmdir)


def _replace(path: Path, content: bytes, undo: ExitStack) -> None:
    before = path.read_bytes() if path.exists() else None
    _write(path, [content])
    if before is None:
        undo.callback(path.unlink)
    else:
        undo.callback(_write, path, [before])


def _write(path: Path, pieces: Iterable[bytes]) -> None:
    with archive.replacing(path) as file:
        file.writelines(pieces)
