"""Compiles the Hindi catalogues, one for each app, into the one file that Django reads.

This uses polib, since users' machines may have no gettext.
"""

import os
from pathlib import Path

import polib

SOURCES = Path(__file__).parent / "locale" / "hi"
COMPILED = SOURCES / "LC_MESSAGES" / "django.mo"
METADATA = {
    "Language": "hi",
    "Content-Type": "text/plain; charset=UTF-8",
    "Plural-Forms": "nplurals=2; plural=(n != 1);",
}


def compile_if_stale() -> None:
    sources = sorted(SOURCES.glob("*.po"))
    if COMPILED.exists() and all(path.stat().st_mtime <= COMPILED.stat().st_mtime for path in sources):
        return
    entries = {
        (entry.msgctxt, entry.msgid): entry
        for path in sources
        for entry in polib.pofile(str(path)).translated_entries()
    }
    merged = polib.POFile()
    merged.metadata = METADATA
    merged.extend(entries.values())
    COMPILED.parent.mkdir(parents=True, exist_ok=True)
    # Several processes may start at once, and none may read half a file.
    partial = COMPILED.with_name(f"{os.getpid()}.mo")
    merged.save_as_mofile(str(partial))
    partial.replace(COMPILED)
