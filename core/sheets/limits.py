"""How much one file may hold, and the refusals of a whole file."""

from django.utils.translation import gettext as _

from core.errors import Refusal

MEGABYTE = 1024 * 1024
MAX_BYTES = 20 * MEGABYTE
# A command also takes the export of a whole railway, which is too big to upload.
MAX_BYTES_BY_COMMAND = 100 * MEGABYTE
MAX_UNPACKED_BYTES = 200 * MEGABYTE
MAX_ROWS = 500_000
# Empty cells count, since the whole rectangle is held in memory.
MAX_CELLS = 20_000_000
# A filled cell takes room in the file, so a small file that covers many more than this is mostly emptiness.
_CELLS_OF_ANY_FILE = 1_000_000
_CELLS_PER_BYTE = 10
MAX_SHEETS = 500


def most_cells(file_size: int) -> int:
    return min(MAX_CELLS, _CELLS_OF_ANY_FILE + _CELLS_PER_BYTE * file_size)


def check_shape(name: str, *, rows: int, cells: int, max_cells: int | None = None) -> None:
    if rows > MAX_ROWS + 1:  # The header is not counted.
        raise too_many_rows(name)
    if cells > (max_cells or MAX_CELLS):
        raise too_many_cells(name, max_cells)


def too_big(name: str, max_bytes: int | None = None) -> Refusal:
    message = _("%(file)s is larger than %(limit)s MB. Split it into smaller files.")
    return Refusal("file_too_big", message % {"file": name, "limit": (max_bytes or MAX_BYTES) // MEGABYTE})


def too_big_unpacked(name: str) -> Refusal:
    message = _("%(file)s unpacks to more than %(limit)s MB. Split it into smaller files.")
    return Refusal("file_too_big", message % {"file": name, "limit": MAX_UNPACKED_BYTES // MEGABYTE})


def too_many_rows(name: str) -> Refusal:
    message = _("%(file)s has more than %(limit)s rows. Split it into smaller files.")
    return Refusal("too_many_rows", message % {"file": name, "limit": f"{MAX_ROWS:,}"})


def too_many_cells(name: str, max_cells: int | None = None) -> Refusal:
    message = _(
        "%(file)s spans more than %(limit)s cells, counting empty ones. Perhaps one lies far from"
        " the rest, or a huge range is merged. Copy just the table into a new file, or split it."
    )
    return Refusal("too_many_cells", message % {"file": name, "limit": f"{max_cells or MAX_CELLS:,}"})


def too_many_sheets(name: str) -> Refusal:
    message = _("%(file)s has more than %(limit)s sheets. Copy just the table into a new file.")
    return Refusal("too_many_sheets", message % {"file": name, "limit": MAX_SHEETS})


def unreadable(name: str) -> Refusal:
    message = _(
        "%(file)s cannot be read: it is damaged, locked with a password, or not a spreadsheet. "
        "Open it in your spreadsheet program and save it as .xlsx or “CSV UTF-8”, with no password."
    )
    return Refusal("unreadable_file", message % {"file": name})
