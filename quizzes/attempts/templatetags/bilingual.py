"""Words sent in every language at once, so that a page can change language with no network."""

from functools import lru_cache

from django import template
from django.conf import settings
from django.template.base import NodeList, Parser, Token
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.html import escape
from django.utils.safestring import SafeString

from core.pages.tags import with_hindi_marked
from quizzes.bank.content import Words
from quizzes.bank.showing import Choice

register = template.Library()


def _side_by_side(said: dict[str, str]) -> SafeString:
    """Takes escaped text, by language."""
    reader = translation.get_language()
    if len(set(said.values())) == 1:
        return SafeString(said[reader])
    spans = (
        f'<span lang="{language}" data-words{"" if language == reader else " hidden"}>{words}</span>'
        for language, words in said.items()
    )
    return SafeString("".join(spans))


class Both(template.Node):
    def __init__(self, nodelist: NodeList) -> None:
        self.nodelist = nodelist

    def render(self, context: template.Context) -> str:
        said: dict[str, str] = {}
        for language, _name in settings.LANGUAGES:
            with translation.override(language):
                said[language] = self.nodelist.render(context)
        return _side_by_side(said)


@register.tag
def both(parser: Parser, token: Token) -> Both:
    """`{% both %}…{% endboth %}` shows its content in the reader's language, and hides it in the other."""
    nodelist = parser.parse(("endboth",))
    parser.delete_first_token()
    return Both(nodelist)


@register.filter
def in_both(words: Words) -> SafeString:
    """As `{% both %}` around bank/words.html. Plain text, of which a paper has most, needs no template."""
    return _in_both(words, translation.get_language())


@lru_cache(maxsize=5000)
def _in_both(words: Words, _reader: str) -> SafeString:
    if words.picture:
        return SafeString(render_to_string("attempts/pictured.html", {"words": words}))
    english, hindi = escape(words.text or words.text_hi), escape(words.text_hi or words.text)
    return _side_by_side({"en": with_hindi_marked(english), "hi": hindi})


@register.simple_tag
def options(choices: list[Choice], *name: int, several: bool = False) -> SafeString:
    """A box to tick for each choice. A paper has a hundred, which a template would take long over."""
    field = f'type="{"checkbox" if several else "radio"}" name="q{escape("-".join(map(str, name)))}"'
    reader, labels = translation.get_language(), []
    for choice in choices:
        box = f'<input {field} value="{choice.id:d}"{" checked" if choice.chosen else ""}>'
        letter = f"<b>{_in_both(choice.letter, reader)}</b>" if choice.letter else ""
        labels.append(
            f'<label class="option">{box}{letter}<span>{_in_both(choice.words, reader)}</span></label>'
        )
    return SafeString("\n".join(labels))
