"""Kept answers hold cookies and one-time codes, so the database alone must not be enough to read them."""

import json
import zlib
from base64 import urlsafe_b64encode
from typing import Any

from cryptography.fernet import Fernet, InvalidToken
from django.utils.crypto import salted_hmac


def name_of(secret: str) -> str:
    return salted_hmac("kept answer's name", secret, algorithm="sha256").hexdigest()


def _cipher(secret: str) -> Fernet:
    return Fernet(urlsafe_b64encode(salted_hmac("kept answer's seal", secret, algorithm="sha256").digest()))


def seal(secret: str, content: Any) -> str:
    return _cipher(secret).encrypt(zlib.compress(json.dumps(content).encode())).decode()


def unseal(secret: str, sealed: str) -> Any:
    """None if it was sealed with another secret."""
    try:
        return json.loads(zlib.decompress(_cipher(secret).decrypt(sealed)))
    except InvalidToken:
        return None
