"""One-time codes: those on paper, and those of an authenticator app (RFC 6238)."""

import secrets
from base64 import b32encode

import pyotp
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac

from core.text import latin_digits, match_key

# Nothing that is easily misread on paper.
_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"


def paper_code() -> str:
    return "-".join("".join(secrets.choice(_LETTERS) for _letter in range(4)) for _group in range(3))


def paper_digest(purpose: str, code: str) -> str:
    return salted_hmac(purpose, match_key(code), algorithm="sha256").hexdigest()


def new_seed() -> str:
    return secrets.token_hex(32)


def authenticator(seed: str) -> pyotp.TOTP:
    secret = salted_hmac("second factor", seed, algorithm="sha256").digest()[:20]
    return pyotp.TOTP(b32encode(secret).decode(), issuer="DFCC Training")


def step_of(seed: str, code: str) -> int | None:
    """The step to which a code belongs. A phone's clock may be one step out, either way."""
    app, typed = authenticator(seed), "".join(latin_digits(code).split())
    now = app.timecode(timezone.now())
    steps = (now + 1, now, now - 1)
    return next((step for step in steps if constant_time_compare(app.generate_otp(step), typed)), None)
