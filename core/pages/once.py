"""`{% once number=n %}…{% endonce %}`: a piece of a page that is drawn once for its values and language.

The piece sees those values and nothing else of the page, so it cannot keep what belongs to one reader.
"""

from typing import Any

from django import template
from django.db.models import Model
from django.template.base import FilterExpression, NodeList, Parser, Token, token_kwargs
from django.utils.translation import get_language

# For each piece, in each process. When it is full, it starts afresh.
MOST_KEPT = 2000


class Once(template.Node):
    def __init__(self, values: dict[str, FilterExpression], nodelist: NodeList) -> None:
        self.values, self.nodelist = values, nodelist
        self.kept: dict[tuple[Any, ...], str] = {}

    def render(self, context: template.Context) -> str:
        values = [each.resolve(context) for each in self.values.values()]
        # With the types, since safe text equals the same text unescaped.
        key = (get_language(), context.use_l10n, *values, *map(type, values))
        if (drawn := self.kept.get(key)) is None:
            if any(isinstance(each, Model) for each in values):
                raise TypeError("A record may change and still be equal. Give {% once %} its values.")
            if len(self.kept) >= MOST_KEPT:
                self.kept.clear()
            drawn = self.kept[key] = self.nodelist.render(
                context.new(dict(zip(self.values, values, strict=True)))
            )
        return drawn


def once(parser: Parser, token: Token) -> Once:
    bits = token.split_contents()[1:]
    values = token_kwargs(bits, parser)
    if bits:
        raise template.TemplateSyntaxError("{% once %} takes only name=value.")
    nodelist = parser.parse(("endonce",))
    parser.delete_first_token()
    return Once(values, nodelist)
