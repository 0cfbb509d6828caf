"""An empty, migrated SQLite database, kept in pytest's cache until a migration or a library changes."""

import os
import shutil
from functools import cache
from hashlib import sha256

from django.db import connection


@cache
def _copy(config):
    root = config.rootpath
    packages = [path.parent for path in root.glob("*/__init__.py")]
    migrations = [path for package in packages for path in package.glob("**/migrations/*.py")]
    digest = sha256()
    for path in sorted([*migrations, root / "constraints.txt"]):
        digest.update(bytes(path) + path.read_bytes())
    return config.cache.mkdir("migrated") / f"{digest.hexdigest()}.sqlite3"


def restore(config):
    if hasattr(config, "cache") and _copy(config).exists():
        shutil.copyfile(_copy(config), connection.settings_dict["TEST"]["NAME"])


def keep(config):
    if not hasattr(config, "cache") or (copy := _copy(config)).exists():
        return
    for outdated in set(copy.parent.glob("*.sqlite3")) - {copy}:
        outdated.unlink(missing_ok=True)
    # Workers start together, and none may read half a file.
    partial = copy.with_suffix(f".{os.getpid()}")
    with connection.cursor() as cursor:
        cursor.execute("VACUUM INTO %s", [str(partial)])
    partial.replace(copy)
