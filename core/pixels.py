"""How large a picture may be. A few kilobytes can unfold into gigabytes on the phone that shows them."""

import io
import struct

from django.utils.translation import gettext as _

from core.errors import Refusal

# Room for a 64-megapixel camera, and for A3 at 600 dots to the inch.
MAX_PIXELS = 70_000_000
MAX_SIDE = 20_000


def check_size(data: bytes, kind: str) -> None:
    """Reads only the header."""
    width, height = _size_of(data, kind)
    if width * height > MAX_PIXELS or max(width, height) > MAX_SIDE:
        message = _(
            "The picture is too large. It may have %(millions)s million pixels, and %(side)s along one side. "
            "Save a smaller copy."
        )
        limits = {"millions": MAX_PIXELS // 10**6, "side": f"{MAX_SIDE:,}"}
        raise Refusal("picture_too_large", message % limits)


def _size_of(data: bytes, kind: str) -> tuple[int, int]:
    """Nothing, for a header that cannot be read, since nobody can unfold such a picture."""
    if kind == "png":
        # Not by Pillow, which gives up at damage that a browser passes over.
        return struct.unpack(">II", data[16:24]) if data[12:16] == b"IHDR" and data[24:] else (0, 0)
    # Imported late, to keep commands quick to start.
    from PIL import GifImagePlugin, Image, JpegImagePlugin

    reader = GifImagePlugin.GifImageFile if kind == "gif" else JpegImagePlugin.JpegImageFile
    try:
        return reader(io.BytesIO(data)).size
    except Image.DecompressionBombError:
        return MAX_PIXELS, MAX_PIXELS
    except (EOFError, OSError, SyntaxError, ValueError):
        return 0, 0
