"""What an archive says of itself. Later releases must go on reading every format that was ever written."""

import json
from dataclasses import asdict, dataclass

from core.errors import Refusal

FORMAT = 1
NAME = "manifest.json"
SECRET_KEY = "secret-key"
HEADS = "heads.txt"
UPLOADS = "uploads/"

Migration = tuple[str, str]


@dataclass(frozen=True)
class Table:
    columns: list[str]
    rows: int
    # The last id that was given out, which may be that of a row since removed.
    last_id: int


@dataclass(frozen=True)
class Manifest:
    made_at: str
    migrations: list[Migration]
    tables: dict[str, Table]
    # The SHA-256 of every other member of the archive.
    hashes: dict[str, str]

    @property
    def uploads(self) -> list[str]:
        return [name for name in self.hashes if name.startswith(UPLOADS)]

    @property
    def summary(self) -> str:
        rows = sum(table.rows for table in self.tables.values())
        return f"Tables: {len(self.tables)}. Rows: {rows}. Uploads: {len(self.uploads)}."

    def spelled(self) -> bytes:
        return json.dumps({"format": FORMAT} | asdict(self), indent=1).encode()


def member_of(table: str) -> str:
    return f"tables/{table}.jsonl"


def damaged(cause: str) -> Refusal:
    return Refusal("damaged_backup", f"The backup is damaged: {cause}. Use another copy of it.")


def too_new(cause: str) -> Refusal:
    return Refusal("newer_backup", f"A newer release made this backup: {cause}. Install that release first.")


def parse(text: bytes) -> Manifest:
    try:
        found = json.loads(text)
        if found["format"] > FORMAT:
            raise too_new(f"its format is {found['format']}, and this release reads up to {FORMAT}")
        manifest = Manifest(
            made_at=str(found["made_at"]),
            migrations=[(str(app), str(name)) for app, name in found["migrations"]],
            tables={
                name: Table(list(map(str, table["columns"])), int(table["rows"]), int(table["last_id"]))
                for name, table in found["tables"].items()
            },
            hashes=dict(found["hashes"].items()),
        )
    except (AttributeError, KeyError, TypeError, ValueError):
        raise damaged("its manifest cannot be read") from None
    for name in (SECRET_KEY, HEADS, *map(member_of, manifest.tables)):
        if name not in manifest.hashes:
            raise damaged(f"{name} is missing")
    return manifest
