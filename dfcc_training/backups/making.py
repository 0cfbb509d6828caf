"""Writing a backup, while the site goes on working."""

import re
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db.models import Model
from django.utils import timezone

from core.audit import heads
from core.audit.snapshot import reading
from core.disk import PARTIAL
from core.errors import Refusal
from dfcc_training import named_files
from dfcc_training.backups import age_keys, archive, encryption, manifest, rows, schema, sequences
from dfcc_training.backups.archive import Writer
from dfcc_training.backups.manifest import Manifest, Table

_HASH = re.compile(r"[0-9a-f]{64}")


def back_up(path: Path, *, warn: Callable[[str], None], recipients: Sequence[str] = ()) -> Manifest:
    """With recipients, which are public keys, nothing reaches the disk but what is encrypted to them."""
    path, keys = path.resolve(), age_keys.recipients(recipients)
    _check_place(path, encrypted=bool(keys))
    with (
        archive.replacing(path) as file,
        encryption.encrypting(file, keys) if keys else nullcontext(file) as plain,
        ZipFile(plain, "w", ZIP_DEFLATED, compresslevel=3) as zipped,
    ):
        writer = Writer(zipped)
        writer.add(manifest.SECRET_KEY, [settings.SECRET_KEY.encode()])
        # Before the snapshot: a head noted after it would look like a cut tail.
        writer.add(manifest.HEADS, [heads.path().read_bytes()] if heads.path().exists() else [])
        with reading():
            made_at = timezone.localtime().isoformat(timespec="seconds")
            migrations = schema.applied()
            models = schema.tables(migrations)
            tables = {name: _add_table(writer, model) for name, model in models.items()}
            named = list(named_files.uses(models.values()))
        # After it: a file is stored before the record that names it.
        _add_uploads(writer, warn)
        for use in named:
            if manifest.UPLOADS + use.name not in writer.hashes:
                warn(f"{named_files.fault_in(use)} The backup lacks it: keep your earlier backups.")
        contents = Manifest(made_at, migrations, tables, writer.hashes)
        zipped.writestr(manifest.NAME, contents.spelled())
    return contents


def _check_place(path: Path, *, encrypted: bool) -> None:
    if not path.parent.is_dir():
        raise Refusal("no_folder", f"There is no folder {path.parent}. Make it, or choose another.")
    if path.is_relative_to(Path(settings.MEDIA_ROOT).resolve()):
        raise Refusal("among_uploads", "A backup cannot be kept among the uploads. Choose another folder.")
    if path.suffix == encryption.ENDING and not encrypted:
        raise Refusal("key_needed", "That name is for an encrypted file. Give a public key with --recipient.")
    if path.is_file() and encryption.is_for_keys(path):
        if not encrypted:
            raise Refusal("key_needed", f"{path} is encrypted. Give --recipient, or the name of a new file.")
    # A slip of the hand must not replace the database or the key.
    elif path.exists() and not (path.is_file() and (not path.stat().st_size or archive.is_backup(path))):
        raise Refusal("name_taken", f"{path} exists and is not a backup. Give the name of a new file.")


def _add_table(writer: Writer, model: type[Model]) -> Table:
    count = writer.add(manifest.member_of(model._meta.db_table), rows.lines(model))
    return Table(list(rows.fields_of(model)), count, sequences.last_id(model))


def _add_uploads(writer: Writer, warn: Callable[[str], None]) -> None:
    folder = Path(settings.MEDIA_ROOT)
    for path in sorted(filter(Path.is_file, folder.rglob("*"))):
        if path.suffix == PARTIAL:
            continue
        name = manifest.UPLOADS + path.relative_to(folder).as_posix()
        if not archive.is_safe(name):
            warn(f"{name!r} is left out: its name is not that of an upload.")
            continue
        try:
            file = path.open("rb")
        except FileNotFoundError:
            # The job that removes abandoned files came first.
            continue
        with file:
            # Half a file, restored under the hash of the whole, would stand in for it ever after.
            if _HASH.fullmatch(path.stem) and archive.hash_of(file) != path.stem:
                warn(f"{name} is left out: it is cut short or damaged.")
            else:
                file.seek(0)
                writer.add(name, archive.chunks(file))
