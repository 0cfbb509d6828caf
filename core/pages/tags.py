"""Template tags that every page has."""

import re
from functools import cache
from typing import Any

from django import forms, template
from django.utils.html import conditional_escape, format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language
from lucide.templatetags.lucide import lucide

from core.dates import show
from core.pages.once import once
from core.pages.tones import TONES

register = template.Library()
register.tag(once)

_DEVANAGARI = re.compile("[\u0900-\u097f]+(?:[ \u200c\u200d]+[\u0900-\u097f]+)*")


@register.filter
def tone(status: str) -> str:
    return TONES.get(status, "plain")


@register.simple_tag
def tag(status: Any, label: str = "") -> SafeString:
    """A status as word and colour together. A `TextChoices` member brings its own word."""
    return format_html('<span class="tag {}">{}</span>', tone(status), label or status.label)


@register.filter
def typed(text: Any) -> SafeString:
    """Text that someone typed. On an English page its Hindi is marked, for screen readers."""
    escaped = conditional_escape(text)
    return escaped if escaped.isascii() or get_language() == "hi" else with_hindi_marked(escaped)


@register.filter
def is_hindi(text: Any) -> bool:
    """For a drawing's text, which is marked whole since it can hold no span."""
    return bool(_DEVANAGARI.search(str(text)))


def with_hindi_marked(escaped: SafeString) -> SafeString:
    return mark_safe(_DEVANAGARI.sub(r'<span lang="hi">\g<0></span>', escaped))


@register.filter
def anchor(field: forms.BoundField) -> str:
    """Where the error summary links to. A group of choices has no input with the field's own id."""
    return field.id_for_label or f"{field.auto_id}_0"


@register.filter
def shown(value: Any) -> str:
    """Any value as text, with days and moments written as everywhere else."""
    return show(value)


@register.simple_tag
@cache
def icon(name: str) -> SafeString:
    """One of Lucide's, by its name. It is decoration, so words must stand beside it."""
    drawing = str(lucide(name, size=None))
    strokes = re.sub(r">\s+<", "><", drawing[drawing.index(">") + 1 :].strip())
    return mark_safe(f'<svg class="i" viewBox="0 0 24 24" aria-hidden="true">{strokes}')


@register.simple_tag
def avatar(person: Any, size: str = "") -> SafeString:
    """Initials. The stylesheet draws them, so that nothing reads them as words."""
    words = [word for word in re.split(r"[\s.]+", person.name) if word]
    initials = "".join(word[0] for word in (*words[:1], *words[1:][-1:])).upper()
    return format_html(
        '<span class="avatar {}" data-initials="{}" aria-hidden="true"></span>', size, initials
    )
