"""A piece of a page as lines of plain text, for a document that must say what the page says."""

import html
import re

import nh3

# What starts a line, or ends one.
_BREAKS = re.compile(r"</?(?:small|br|p|div|li)>")
_BETWEEN_TAGS = re.compile(r'(?<=</span>)\s*(?=<span class="tag)')


def lines_of(markup: str) -> list[str]:
    """Without its pictures and controls."""
    kept = nh3.clean(
        _BETWEEN_TAGS.sub(" · ", markup),
        tags={"small", "br", "p", "div", "li"},
        clean_content_tags={"svg", "button", "form", "details", "script", "style"},
        attributes={},
    )
    lines = (" ".join(html.unescape(part).split()) for part in _BREAKS.split(kept))
    return [line for line in lines if line]
