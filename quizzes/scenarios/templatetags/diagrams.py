import json
from functools import lru_cache

from django import template
from django.utils.translation import get_language

from quizzes.scenarios.diagrams.drawing import Diagram, picture

register = template.Library()


@register.simple_tag
def diagram(kept: Diagram | None, language: str | None = None) -> str:
    """In the reader's language, unless another is given."""
    return _svg(json.dumps(kept), language or get_language()) if kept else ""


@lru_cache(maxsize=500)
def _svg(kept: str, language: str) -> str:
    return drawn.svg if (drawn := picture(json.loads(kept), language)) else ""
