from django import template

from quizzes.scenarios.diagrams.drawing import Diagram, picture

register = template.Library()


@register.simple_tag
def diagram(kept: Diagram | None, language: str | None = None) -> str:
    """In the reader's language, unless another is given."""
    return drawn.svg if (drawn := picture(kept, language)) else ""
