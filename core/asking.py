"""Asks the higher floors what they have to say, through a signal whose receivers each give sentences."""

from typing import Any

from django.dispatch import Signal


def gather(signal: Signal, sender: type, **facts: Any) -> list[str]:
    answers: list[tuple[Any, Any]] = signal.send(sender, **facts)
    return [sentence for _receiver, sentences in answers for sentence in sentences]
