"""The keys of the age format. No message quotes one, since a secret key may be given in the wrong place."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pyrage

from core.errors import Refusal

_SECRET = "AGE-SECRET-KEY-"
_MOST_BYTES = 2**20


def recipients(keys: Iterable[str]) -> list[Any]:
    return [_recipient(number, key.strip()) for number, key in enumerate(keys, 1)]


def _recipient(number: int, key: str) -> Any:
    if _SECRET in key.upper():
        message = "That is the secret key: keep it off this server. Give the public key, which begins age1."
        raise Refusal("bad_recipient", message)
    try:
        return (pyrage.ssh if key.startswith("ssh-") else pyrage.x25519).Recipient.from_str(key)
    except (pyrage.RecipientError, UnicodeError):
        message = f"Recipient {number} is not a public key. Copy all of what `age-keygen -y KEYFILE` prints."
        raise Refusal("bad_recipient", message) from None


def identities(paths: Iterable[Path]) -> list[Any]:
    return [identity for path in paths for identity in _identities_in(path)]


def _identities_in(path: Path) -> list[Any]:
    if str(path).upper().startswith(_SECRET):
        raise Refusal("bad_identity", "Give --identity the name of the key's file, not the key itself.")
    with path.open("rb") as file:
        content = file.read(_MOST_BYTES)
    lines = map(str.strip, content.decode("utf-8-sig", "replace").splitlines())
    try:
        if b"PRIVATE KEY-----" in content:
            return [pyrage.ssh.Identity.from_buffer(content)]
        if found := [pyrage.x25519.Identity.from_str(line) for line in lines if line and line[0] != "#"]:
            return found
    except pyrage.IdentityError:
        pass
    message = (
        f"{path} is not a file of secret keys. Give the one that age-keygen wrote, with its line {_SECRET}1… "
        "If a passphrase protects it, take that off first."
    )
    raise Refusal("bad_identity", message)
