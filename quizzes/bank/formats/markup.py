"""HTML and Markdown as plain text. nh3 cleans first, so only the tags named here are ever walked."""

import base64
import re
from collections.abc import Mapping
from dataclasses import replace
from html import escape
from html.parser import HTMLParser
from urllib.parse import unquote

import nh3
from django.utils.translation import gettext as _
from markdown_it import MarkdownIt

from core import uploads
from core.documents.lines import RAISED, struck_through
from core.documents.numerals import numeral
from core.errors import Refusal
from core.sheets.cells import quoted
from quizzes.bank.content import Words
from quizzes.bank.formats.reading import Fault, Reading
from quizzes.bank.wording import neat, words_in

_BLOCKS = {"p", "div", "li", "ol", "ul", "tr", "pre", "blockquote", "h1", "h2", "h3", "h4", "h5", "h6"}
_MEDIA = {"audio", "video", "iframe", "object", "embed"}
_STRUCK = {"s", "strike", "del"}
_CLEANER = nh3.Cleaner(
    tags=_BLOCKS | _MEDIA | _STRUCK | {"br", "img", "span", "sup", "sub", "td", "th"},
    attributes={"img": {"src", "alt"}, "span": {"lang", "style"}, "ol": {"type", "start", "style"}},
    url_schemes={"data", "http", "https"},
)
_MARKDOWN = MarkdownIt().enable("strikethrough")
_MLANG = re.compile(r"\{\s*mlang\s+([a-z_, -]{2,40})\}((?:(?!\{\s*mlang).)*)\{\s*mlang\s*\}", re.I | re.S)
_LIST_STYLES = {
    **{"lower-alpha": "a", "lower-latin": "a", "upper-alpha": "A", "upper-latin": "A"},
    **{"lower-roman": "i", "upper-roman": "I"},
}
# Moodle's own format may hold HTML or not. "If x<y" is not HTML.
_LOOKS_LIKE_HTML = re.compile(
    r"</[a-z]\w*>|<(?:br|hr|p|img|script|style|svg|iframe|embed)\b[^<>]*>|&(?:[a-z]{2,8}|#\w{2,7});", re.I
)
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_MOST_TAGS = 5000


def looks_like_html(text: str) -> bool:
    return bool(_LOOKS_LIKE_HTML.search(text))


def words_from_markup(
    text: str, form: str, reading: Reading, files: Mapping[str, str] | None = None
) -> Words:
    """`form` is Moodle's name for the markup. `files` are the attachments in base64, by name."""
    if _MLANG.search(text):
        if form not in ("html", "markdown") and (form.startswith("plain") or not looks_like_html(text)):
            form, text = "html", escape(text, quote=False).replace("\n", "<br>")
        text = _MLANG.sub(_as_span, text)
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


def _as_span(found: re.Match[str]) -> str:
    """The other way in which Moodle holds two languages. "other" is what an English reader gets."""
    languages = [name.strip()[:2].lower().replace("ot", "en") for name in found[1].split(",")]
    language = (
        ""
        if {"en", "hi"} <= set(languages)
        else next((each for each in languages if each in ("en", "hi")), "xx")
    )
    return f'<span lang="{language}">{found[2]}</span>'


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


def _list_of(given: Mapping[str, str]) -> tuple[str, int]:
    """Options may name its items, as "i and ii", so it keeps its own kind of numbers."""
    named = (style for name, style in _LIST_STYLES.items() if name in given.get("style", ""))
    start = given.get("start", "")
    return next(named, given.get("type", "1")), int(start) - 1 if re.fullmatch("[0-9]{1,4}", start) else 0


class _Flattener(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pictures: list[tuple[str, str]] = []
        self.has_media = False
        # Each piece of text with its language, where a span gives one.
        self._pieces: list[tuple[str, str]] = []
        self._languages = [""]
        self._shifted: dict[int, int] = {}
        # For each open span or strike, whether it strikes its text through.
        self._struck: list[bool] = []
        # For each open list, its style and the number of its last item, or None if it has no numbers.
        self._lists: list[tuple[str, int] | None] = []

    def words(self) -> Words:
        languages = {language for language, _text in self._pieces}
        if {"en", "hi"} <= languages:
            return Words(self._in("en"), self._in("hi"))
        if "xx" in languages and (ours := {"en", "hi"} & languages):
            return words_in(self._in(ours.pop()))
        return words_in("".join(text for _language, text in self._pieces))

    def _in(self, wanted: str) -> str:
        return neat("".join(text for language, text in self._pieces if language in ("", wanted)))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        self.has_media |= tag in _MEDIA
        self._shifted = {"sup": RAISED, "sub": _LOWERED}.get(tag, self._shifted)
        if tag in _STRUCK or tag == "span":
            self._struck.append(tag in _STRUCK or "line-through" in given.get("style", ""))
        if tag in _BLOCKS:
            self._end_line()
        if tag == "br":
            self._write("\n")
        elif tag == "img":
            self.pictures.append((given.get("src", ""), given.get("alt", "")))
        elif tag == "span":
            self._languages.append(given.get("lang", "")[:2].lower() or self._languages[-1])
        elif tag in ("ol", "ul"):
            self._lists.append(_list_of(given) if tag == "ol" else None)
        elif tag == "li" and self._lists and (numbered := self._lists[-1]):
            style, number = self._lists[-1] = numbered[0], numbered[1] + 1
            self._write(f"{numeral(number, style)}. ")

    def handle_endtag(self, tag: str) -> None:
        if tag in _BLOCKS:
            self._end_line()
        if (tag in _STRUCK or tag == "span") and self._struck:
            self._struck.pop()
        if tag in ("td", "th"):
            self._write(" ")
        elif tag in ("sup", "sub"):
            self._shifted = {}
        elif tag == "span" and len(self._languages) > 1:
            self._languages.pop()
        elif tag in ("ol", "ul") and self._lists:
            self._lists.pop()

    def handle_data(self, data: str) -> None:
        # Ten cubed must not become 103.
        text = re.sub(r"\s+", " ", data.translate(self._shifted))
        if any(self._struck):
            text = struck_through(text)
        if text.strip() or not self._at_line_start():
            self._write(text)

    def _at_line_start(self) -> bool:
        return not self._pieces or self._pieces[-1][1] == "\n"

    def _end_line(self) -> None:
        if not self._at_line_start():
            self._write("\n")

    def _write(self, text: str) -> None:
        self._pieces.append((self._languages[-1], text))
