"""The keys by which push services know this installation (VAPID, RFC 8292).

They come from its secret key, so they are made at the first start, and a backup brings them back.
"""

from base64 import urlsafe_b64encode

from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat
from django.utils.crypto import salted_hmac


def private_key() -> ec.EllipticCurvePrivateKey:
    seed = salted_hmac("web push", "vapid", algorithm="sha256").digest()
    # 255 bits always lie below the order of the curve.
    return ec.derive_private_key(1 + (int.from_bytes(seed) >> 1), ec.SECP256R1())


def public_key() -> str:
    """As a browser takes it."""
    point = private_key().public_key().public_bytes(Encoding.X962, PublicFormat.UncompressedPoint)
    return urlsafe_b64encode(point).decode().rstrip("=")
