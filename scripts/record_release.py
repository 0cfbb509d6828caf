"""Makes the fixtures of tests/released from a released commit, by running that commit's own code.

    python scripts/record_release.py v1 50cbfd5 postgres:///an_empty_database

It needs git and pg_dump. See docs/developing.md.
"""

import argparse
import io
import lzma
import os
import shutil
import sqlite3
import subprocess
import sys
import tarfile
import tempfile
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RELEASED = ROOT / "tests" / "released"
# The `restore` command would also verify, and so add a row that the SQLite database lacks.
RESTORE = """
import pathlib, sys, django
django.setup()
from dfcc_training.backups.restoring import restore
restore(pathlib.Path(sys.argv[1]))
"""


def output_of(*command: str) -> bytes:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout


def run_release(code: Path, data: Path, database_url: str, *arguments: str | Path) -> None:
    """With none of this machine's settings, so that it reaches no real database, broker or mail server."""
    settings = {
        "PATH": os.environ["PATH"],
        "PYTHONPATH": str(code),
        "DJANGO_SETTINGS_MODULE": "dfcc_training.settings",
        "DFCC_DATA_DIR": str(data),
        "DATABASE_URL": database_url,
    }
    subprocess.run([sys.executable, *arguments], cwd=code, env=settings, check=True)


def pack(data: Path, to: Path) -> None:
    with closing(sqlite3.connect(data / "dfcc.sqlite3")) as database:
        database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    with tarfile.open(to, "w:xz") as packed:
        for path in sorted(data.iterdir()):
            packed.add(path, path.name)


def dump(database_url: str, to: Path) -> None:
    """As plain statements, without psql's own commands, so that any client can load it."""
    flags = ("--no-owner", "--no-privileges", "--rows-per-insert=500")
    lines = output_of("pg_dump", *flags, database_url).splitlines(keepends=True)
    kept = (line for line in lines if not line.startswith((b"\\restrict ", b"\\unrestrict ")))
    to.write_bytes(lzma.compress(b"".join(kept)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("version", help="The new folder's name, such as v2.")
    parser.add_argument("commit")
    parser.add_argument("database_url", help="An empty PostgreSQL database, which is left filled.")
    asked = parser.parse_args()
    folder = RELEASED / asked.version
    if folder.exists():
        parser.error(f"{folder} exists. A release is recorded once.")
    commit, day = output_of("git", "show", "--no-patch", "--format=%H %cs", asked.commit).decode().split()
    with tempfile.TemporaryDirectory() as temporary:
        code, data, made = (Path(temporary) / name for name in ("code", "data", "made"))
        made.mkdir()
        with tarfile.open(fileobj=io.BytesIO(output_of("git", "archive", commit))) as archive:
            archive.extractall(code, filter="data")
        # The records take two days to make, and none may be dated after the release.
        begun = f"{date.fromisoformat(day) - timedelta(days=3)}T10:00+05:30"
        run_release(code, data, "", RELEASED / "recording.py", made, commit, begun)
        pack(data, made / "data-folder.tar.xz")
        restoring = ("-c", RESTORE, made / "backup.zip")
        run_release(code, Path(temporary) / "restored", asked.database_url, *restoring)
        dump(asked.database_url, made / "postgresql.sql.xz")
        shutil.copytree(made, folder, copy_function=shutil.copyfile)


if __name__ == "__main__":
    main()
