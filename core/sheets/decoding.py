"""From bytes to text. Guessing libraries mislabel short files, so the order here is fixed."""

import codecs

# UTF-32 comes first, since its mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def decode(data: bytes) -> str:
    """Never fails. Bytes that mean nothing become U+FFFD, so that their row can be named."""
    if encoding := _marked(data) or _unmarked_utf16(data):
        return data.decode(encoding, "replace").lstrip("\ufeff")
    try:
        return data.decode()
    except UnicodeDecodeError:
        # One bad byte must not garble every name in the file.
        text = data.decode("utf-8", "replace")
        bad = text.count("\ufffd")
        good = len(text) - len(text.encode("ascii", "ignore")) - bad
        return text if good > bad else data.decode("cp1252", "replace")


def _marked(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    """In UTF-16 every second byte is 0 for Latin letters and 9 for Devanagari."""
    sample = data[:4096]
    if b"\0" not in sample.rstrip(b"\0"):
        return None
    even, odd = (half.count(0) + half.count(9) for half in (sample[::2], sample[1::2]))
    if max(even, odd) < len(sample) * 0.35:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"
