"""Removing the uploads that nothing names.

No feature has to declare its files. Before one is removed, its hash is sought in every column of every
table that the database has, so whatever stores a name keeps its file.
"""

import logging
import os
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from datetime import timedelta
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import connection
from django.utils import timezone

from core import uploads
from core.audit import heads, installation, ledger
from core.audit.installation import Folder
from core.audit.models import Entry
from core.audit.snapshot import reading
from core.disk import PARTIAL

log = logging.getLogger(__name__)
_LENGTH = 64
_HEX = re.compile(rf"[0-9a-f]{{{_LENGTH},}}")
_WORDLESS = re.compile(r"Integer|Auto|Boolean|Date|Time|Duration|Decimal|Float|UUID")


def remove(kinds: Collection[str], *, after: timedelta, surely_named: Callable[[], Iterable[str]]) -> None:
    """`surely_named` is a quick list, which spares most nights the search. It need not be complete."""
    before = (timezone.now() - after).timestamp()
    old = {
        path.stem: path
        for path in Path(settings.MEDIA_ROOT).glob("*")
        if uploads.NAME.fullmatch(path.name) and path.suffix[1:] in kinds and _is_older(path, before)
    }
    if not (sought := set(old).difference(_hashes_in(surely_named()))) or not _is_own_folder():
        return
    with reading():
        head = heads.current()
        unnamed = sought.difference(_hashes_in(_every_value()))
    for found in sought - unnamed:
        uploads.renew(old[found].name)
    if unnamed:
        # The search held up no writer. Under the lock, only what was written meanwhile is left to read.
        with ledger.writing():
            since = Entry.objects.filter(number__gt=head.number if head else 0)
            unnamed.difference_update(_hashes_in(since.values_list("data", flat=True).iterator()))
            for each in unnamed.difference(_hashes_in(surely_named())):
                _remove_if_older(old[each], before)


def _is_own_folder() -> bool:
    """To a new, an older or another database, good files would look abandoned."""
    noted = Path(settings.DATA_DIR).glob("*.heads.txt")
    if installation.check_folder() != Folder.WRONG_HERE and heads.all_in_ledger(noted):
        return True
    log.warning(
        "No upload is removed: the data folder's *.heads.txt tell of records that this database lacks."
    )
    return False


def _is_older(path: Path, before: float) -> bool:
    with suppress(FileNotFoundError):
        return path.stat().st_mtime < before
    return False


def _remove_if_older(path: Path, before: float) -> None:
    """Whoever attaches a file renews it and then looks for it. Judged aside, it cannot go between the two."""
    aside = path.with_name(f".{path.name}{PARTIAL}")
    with suppress(FileNotFoundError):
        os.replace(path, aside)
        if _is_older(aside, before):
            aside.unlink()
        else:
            os.replace(aside, path)


def _hashes_in(texts: Iterable[str]) -> Iterator[str]:
    for text in texts:
        for run in _HEX.findall(text):
            yield from (run[start : start + _LENGTH] for start in range(len(run) - _LENGTH + 1))


def _every_value() -> Iterator[str]:
    """By the database's own list of tables, so that one with no model counts too."""
    quote, introspection = connection.ops.quote_name, connection.introspection
    for table in introspection.table_names():
        with connection.cursor() as cursor:
            described = introspection.get_table_description(cursor, table)
        if columns := [quote(each.name) for each in described if _has_room(each)]:
            with connection.chunked_cursor() as cursor:
                cursor.execute(f"SELECT {', '.join(columns)} FROM {quote(table)}")
                while rows := cursor.fetchmany(500):
                    yield from (_as_text(value) for row in rows for value in row if value)


def _has_room(column: Any) -> bool:
    """A type that is not known is read."""
    try:
        kind = connection.introspection.get_field_type(column.type_code, column)
    except KeyError:
        return True
    return not (0 < (column.display_size or 0) < _LENGTH if kind == "CharField" else _WORDLESS.search(kind))


def _as_text(value: object) -> str:
    return bytes(value).decode("latin-1") if isinstance(value, bytes | memoryview) else str(value)
