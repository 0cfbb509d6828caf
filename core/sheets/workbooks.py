"""Excel and OpenDocument files, read in a process of their own.

calamine can panic, or abort the whole process, when a damaged file makes it ask for too much memory.
No `except` can catch an abort, so it must not happen inside the server.
"""

import io
import pickle
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import TypeAlias

from core.sheets import limits
from core.sheets.cells import Cell

# By the number of a row, its cells that are merged across: the position of each, and its width.
Spans: TypeAlias = dict[int, list[tuple[int, int]]]
Sheet: TypeAlias = tuple[str, bool, list[tuple[int, list[Cell]]], Spans]

_ZIP = b"PK\x03\x04"
_OLE = b"\xd0\xcf\x11\xe0"
_SECONDS = 300
_LEAST_SECONDS = 30
_BYTES_A_SECOND = 10_000
_OUT_OF_ROOM = (b"Cell limit exceeded", b"memory allocation", b"MemoryError")
_CHILD = Path(__file__).with_name("unpacking.py")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def read_workbook(data: bytes, name: str) -> list[Sheet]:
    if data.startswith(_ZIP) and _unpacked_size(data, name) > limits.MAX_UNPACKED_BYTES:
        raise limits.too_big_unpacked(name)
    max_cells = limits.most_cells(len(data))
    most = (limits.MAX_ROWS + 1, max_cells, limits.MAX_SHEETS)
    command = [sys.executable, "-P", str(_CHILD), *map(str, most)]
    seconds = min(_LEAST_SECONDS + len(data) / _BYTES_A_SECOND, _SECONDS)
    try:
        child = subprocess.run(command, input=data, capture_output=True, timeout=seconds, check=False)
    except subprocess.TimeoutExpired:
        raise limits.too_many_cells(name, max_cells) from None
    if b"TooManySheets" in child.stderr:
        raise limits.too_many_sheets(name)
    if any(sign in child.stderr for sign in _OUT_OF_ROOM):
        raise limits.too_many_cells(name, max_cells)
    if child.returncode:
        raise limits.unreadable(name)
    rows, cells, sheets = pickle.loads(child.stdout)
    limits.check_shape(name, rows=rows, cells=cells, max_cells=max_cells)
    return list(sheets)


def _unpacked_size(data: bytes, name: str) -> int:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return sum(member.file_size for member in archive.infolist())
    except Exception:  # zipfile has many ways to fail on a damaged archive.
        raise limits.unreadable(name) from None
