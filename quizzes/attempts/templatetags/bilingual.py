"""Words sent in every language at once, so that a page can change language with no network."""

from django import template
from django.conf import settings
from django.template.base import NodeList, Parser, Token
from django.utils import translation
from django.utils.html import format_html_join

register = template.Library()


class Both(template.Node):
    def __init__(self, nodelist: NodeList) -> None:
        self.nodelist = nodelist

    def render(self, context: template.Context) -> str:
        reader = translation.get_language()
        said = {}
        for language, _name in settings.LANGUAGES:
            with translation.override(language):
                said[language] = self.nodelist.render(context)
        if len(set(said.values())) == 1:
            return said[reader]
        return format_html_join(
            "",
            '<span lang="{}" data-words{}>{}</span>',
            ((language, "" if language == reader else " hidden", words) for language, words in said.items()),
        )


@register.tag
def both(parser: Parser, token: Token) -> Both:
    """`{% both %}…{% endboth %}` shows its content in the reader's language, and hides it in the other."""
    nodelist = parser.parse(("endboth",))
    parser.delete_first_token()
    return Both(nodelist)
