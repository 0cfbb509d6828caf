"""A phone's photo is large, and says where it was taken. Only a small copy of its pixels is kept."""

import io

from django.utils.translation import gettext as _

from core import uploads
from core.errors import Refusal

KINDS = ("jpg", "png")
LONGEST_SIDE = 1600
# A JPEG can be read at a fraction of its size. A PNG must be unfolded whole.
MOST_PNG_PIXELS = 16_000_000


def store(data: bytes) -> str:
    return uploads.store(cleaned(data), KINDS)


def cleaned(data: bytes) -> bytes:
    # Imported late, to keep commands quick to start.
    from PIL import Image, ImageOps

    if len(data) > uploads.MAX_MEGABYTES * 2**20:
        message = _("The file is larger than %(limit)s MB. Choose a smaller one.")
        raise Refusal("file_too_large", message % {"limit": uploads.MAX_MEGABYTES})
    # Refuses another kind of file, or too many pixels, from the header alone.
    uploads.name_for(data, KINDS)
    try:
        with Image.open(io.BytesIO(data), formats=["JPEG", "PNG"]) as photo:
            if photo.format == "PNG" and photo.width * photo.height > MOST_PNG_PIXELS:
                raise Refusal("picture_too_large", _("This PNG is too large. Attach it as a JPG."))
            photo.draft("RGB", (LONGEST_SIDE, LONGEST_SIDE))
            photo.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
            upright = (ImageOps.exif_transpose(photo) or photo).convert("RGBA")
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        raise Refusal("photo_unreadable", _("This photo cannot be read. Take it again.")) from None
    # A new picture inherits no comment, profile or camera data.
    bare = Image.new("RGB", upright.size, "white")
    bare.paste(upright, mask=upright)
    bare.save(kept := io.BytesIO(), "JPEG", quality=80)
    return kept.getvalue()
