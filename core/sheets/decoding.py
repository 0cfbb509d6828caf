"""From bytes to text. Guessing libraries mislabel short files, so the order here is fixed."""

import codecs
import re

# UTF-32 comes first, since its mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# What another code page looks like when it is read as cp1252: a run of accents and signs,
# a sign or an accented capital inside a word, or a letter that names here never have.
_OTHER_CODE_PAGE = re.compile(
    r"[^\x00-\x7f\xa0‘’“”–—…•]{3,}"
    r"|(?<![A-Za-z\d])[À-ÖØ-öø-ÿ]{2}(?![A-Za-z])"
    r"|(?<=[A-Za-z])[‚„†‡ˆ‰‹›˜¡¢£¤¥¦§¨ª«¬¯±¶¸¿]|[‚„†‡ˆ‰‹›˜¡¢¤¥¦¨ª¬¯¶¸¿](?=[A-Za-z])"
    r"|(?<=[a-z])[À-ÖØ-ÞŠŒŽŸ]|(?<=[a-z])[”•³¹](?=[a-z])|(?<=[A-Z])Õ(?=[A-Z][a-z])|[ƒÐÞðþ]"
)


def decode(data: bytes) -> str:
    """Never fails. Bytes that mean nothing become U+FFFD, so that their row can be named."""
    text = _as_unicode(data)
    return _OTHER_CODE_PAGE.sub("\ufffd", data.decode("cp1252", "replace")) if text is None else text


def guessed_word(data: bytes) -> str:
    """The first word with a letter that would be another in another code page, where the file names none."""
    if _as_unicode(data) is not None:
        return ""
    found = re.search(r"[A-Za-z]{0,30}[À-ÖØ-öø-ÿŠŒŽšœžŸ]\w{0,30}", decode(data))
    return found[0] if found else ""


def _as_unicode(data: bytes) -> str | None:
    if encoding := _marked(data) or _unmarked_utf16(data):
        return data.decode(encoding, "replace").lstrip("\ufeff")
    try:
        return data.decode()
    except UnicodeDecodeError:
        # One bad byte must not garble every name in the file.
        text = data.decode("utf-8", "replace")
        bad = text.count("\ufffd")
        good = len(text) - len(text.encode("ascii", "ignore")) - bad
        return text if good > bad else None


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
