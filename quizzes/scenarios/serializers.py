from typing import Any

from rest_framework import serializers

from quizzes.scenarios.diagrams.drawing import Diagram, picture


class DiagramSerializer(serializers.Serializer[Any]):
    """A scenario's picture, and what it shows in words. Drawn in `currentColor`, and not to scale."""

    svg = serializers.CharField()
    svg_hi = serializers.CharField()
    text = serializers.CharField()
    text_hi = serializers.CharField()

    def to_representation(self, instance: Diagram) -> Any:
        english, hindi = picture(instance, "en"), picture(instance, "hi")
        if english and hindi:
            return {"svg": english.svg, "svg_hi": hindi.svg, "text": english.text, "text_hi": hindi.text}
        return None
