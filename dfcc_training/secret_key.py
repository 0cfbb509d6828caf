"""An installation makes its own secret key, so that there is no default one."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path


def read_or_make(path: Path) -> str:
    if not path.exists():
        with tempfile.TemporaryDirectory(dir=path.parent) as folder:
            draft = Path(folder, "key")
            draft.touch(mode=0o600)
            draft.write_text(secrets.token_urlsafe(50))
            # A link never replaces a file, so processes that start together agree on one key.
            with suppress(FileExistsError):
                os.link(draft, path)
    return path.read_text().strip()
