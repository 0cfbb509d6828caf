"""HTML and Markdown as plain text. nh3 cleans first, so only the tags named here are ever walked."""

import base64
import re
from collections.abc import Mapping
from dataclasses import replace
from html.parser import HTMLParser
from urllib.parse import unquote

import nh3
from django.utils.translation import gettext as _
from markdown_it import MarkdownIt

from core import uploads
from core.errors import Refusal
from core.sheets.cells import quoted
from quizzes.bank.content import Words
from quizzes.bank.formats.reading import Fault, Reading
from quizzes.bank.formats.wording import neat, words_in

_BLOCKS = {"p", "div", "li", "ol", "ul", "tr", "pre", "blockquote", "h1", "h2", "h3", "h4", "h5", "h6"}
_MEDIA = {"audio", "video", "iframe", "object", "embed"}
_CLEANER = nh3.Cleaner(
    tags=_BLOCKS | _MEDIA | {"br", "img", "span", "sup", "td", "th"},
    attributes={"img": {"src", "alt"}, "span": {"lang"}},
    url_schemes={"data", "http", "https"},
)
_MARKDOWN = MarkdownIt()
# Moodle's own format may hold HTML or not. "If x<y" is not HTML.
_LOOKS_LIKE_HTML = re.compile(
    r"</[a-z]\w*>|<(?:br|hr|p|img|script|style|svg|iframe|embed)\b[^<>]*>|&(?:[a-z]{2,8}|#\w{2,7});", re.I
)
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_MOST_TAGS = 5000


def words_from_markup(
    text: str, form: str, reading: Reading, files: Mapping[str, str] | None = None
) -> Words:
    """`form` is Moodle's name for the markup. `files` are the attachments in base64, by name."""
    if form == "markdown":
        text = _MARKDOWN.render(text)
    elif form != "html":
        if form.startswith("plain") or not _LOOKS_LIKE_HTML.search(text):
            return _with_picture(words_in(text), [], reading, files or {})
        text = text.replace("\n", "<br>")
    if text.count("<") > _MOST_TAGS:
        raise Fault(_("The question holds too much formatting. Paste it again as plain text."))
    page = _Flattener()
    page.feed(_CLEANER.clean(text))
    page.close()
    if page.has_media:
        reading.lose(_("Sound and video are left out."))
    words = _with_picture(page.words(), [source for source, _alt in page.pictures], reading, files or {})
    if page.pictures and not (words.text or words.text_hi):
        return replace(words_in(page.pictures[0][1]), picture=words.picture)
    return words


def _with_picture(words: Words, sources: list[str], reading: Reading, files: Mapping[str, str]) -> Words:
    """Keeps the first picture that the file itself holds. Nothing is ever fetched."""
    left_out = dict.fromkeys(files)
    for source in dict.fromkeys(sources):
        inline = source.startswith("data:")
        name = _("picture") if inline else unquote(source.partition("?")[0]).rpartition("/")[2]
        encoded = source.partition(",")[2] if inline else files.get(name, "")
        if not words.picture and (picture := _picture(encoded, reading)):
            words = replace(words, picture=picture)
            left_out.pop(name, None)
        else:
            left_out[name] = None
    message = _(
        "“%(name)s” is left out. Each text keeps one PNG, JPEG or GIF picture held in the file itself."
    )
    for name in left_out:
        reading.lose(message % {"name": quoted(name)})
    return words


def _picture(encoded: str, reading: Reading) -> str:
    try:
        data = base64.b64decode(encoded)
        name = uploads.name_for(data, uploads.PICTURES)
    except (ValueError, Refusal):
        return ""
    reading.pictures[name] = data
    return name


class _Flattener(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pictures: list[tuple[str, str]] = []
        self.has_media = False
        # Each piece of text with its language, where a span gives one.
        self._pieces: list[tuple[str, str]] = []
        self._languages = [""]
        self._raised = False
        # For each open list, the number of its last item, or None if it has no numbers.
        self._lists: list[int | None] = []

    def words(self) -> Words:
        if {"en", "hi"} <= {language for language, _text in self._pieces}:
            return Words(self._without("hi"), self._without("en"))
        return words_in("".join(text for _language, text in self._pieces))

    def _without(self, other: str) -> str:
        return neat("".join(text for language, text in self._pieces if language != other))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        self.has_media |= tag in _MEDIA
        self._raised |= tag == "sup"
        if tag in _BLOCKS:
            self._end_line()
        if tag == "br":
            self._write("\n")
        elif tag == "img":
            self.pictures.append((given.get("src", ""), given.get("alt", "")))
        elif tag == "span":
            self._languages.append(given.get("lang", "")[:2].lower() or self._languages[-1])
        elif tag in ("ol", "ul"):
            self._lists.append(0 if tag == "ol" else None)
        elif tag == "li" and self._lists and (last := self._lists[-1]) is not None:
            self._lists[-1] = last + 1
            self._write(f"{last + 1}. ")

    def handle_endtag(self, tag: str) -> None:
        if tag in _BLOCKS:
            self._end_line()
        if tag in ("td", "th"):
            self._write(" ")
        elif tag == "sup":
            self._raised = False
        elif tag == "span" and len(self._languages) > 1:
            self._languages.pop()
        elif tag in ("ol", "ul") and self._lists:
            self._lists.pop()

    def handle_data(self, data: str) -> None:
        # Ten cubed must not become 103.
        text = re.sub(r"\s+", " ", data.translate(_RAISED) if self._raised else data)
        if text.strip() or not self._at_line_start():
            self._write(text)

    def _at_line_start(self) -> bool:
        return not self._pieces or self._pieces[-1][1] == "\n"

    def _end_line(self) -> None:
        if not self._at_line_start():
            self._write("\n")

    def _write(self, text: str) -> None:
        self._pieces.append((self._languages[-1], text))
