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


def check_shape(name: str, *, rows: int, cells: int) -> None:
    if rows > MAX_ROWS + 1:  # The header is not counted.
        raise too_many_rows(name)
    if cells > MAX_CELLS:
        raise too_many_cells(name)


def too_big(name: str, max_bytes: int | None = None) -> Refusal:
    message = _("%(file)s is larger than %(limit)s MB. Split it into smaller files.")
    return Refusal("file_too_big", message % {"file": name, "limit": (max_bytes or MAX_BYTES) // MEGABYTE})


def too_big_unpacked(name: str) -> Refusal:
    message = _("%(file)s unpacks to more than %(limit)s MB. Split it into smaller files.")
    return Refusal("file_too_big", message % {"file": name, "limit": MAX_UNPACKED_BYTES // MEGABYTE})


def too_many_rows(name: str) -> Refusal:
    message = _("%(file)s has more than %(limit)s rows. Split it into smaller files.")
    return Refusal("too_many_rows", message % {"file": name, "limit": f"{MAX_ROWS:,}"})


def too_many_cells(name: str) -> Refusal:
    message = _(
        "%(file)s covers too many cells, perhaps because of a stray one far from the rest. "
        "Copy just the table into a new file, or split it."
    )
    return Refusal("too_many_cells", message % {"file": name})


def unreadable(name: str) -> Refusal:
    message = _(
        "%(file)s cannot be read: it is damaged, locked with a password, or not a spreadsheet. "
        "Open it in your spreadsheet program and save it as .xlsx or “CSV UTF-8”, with no password."
    )
    return Refusal("unreadable_file", message % {"file": name})
