"""The fixed texts of SMS. Each is registered under DLT letter for letter, so none is in the catalogues."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db.models import F, Q

from core.text import tidy

VARIABLE = "{#var#}"
# DLT's limit for one variable.
_LONGEST_VALUE = 30
TEXTS = {
    "stopped": {
        "en": "The duty of {#var#} on {#var#} is stopped. See DFCC Training.",
        "hi": "{#var#} की {#var#} की ड्यूटी पर रोक है। DFCC Training देखें।",
    },
    "relief": {
        "en": "You are to work as reliever at {#var#} from {#var#}. Confirm in DFCC Training.",
        "hi": "आपको {#var#} पर {#var#} से रिलीवर ड्यूटी करनी है। DFCC Training में पुष्टि करें।",
    },
    "course": {
        "en": "You are called to the refresher course of {#var#}. See DFCC Training.",
        "hi": "आपको {#var#} के पुनश्चर्या कोर्स में बुलाया गया है। DFCC Training देखें।",
    },
    "moved": {
        "en": "Your refresher course has new dates: {#var#}. See DFCC Training.",
        "hi": "आपके पुनश्चर्या कोर्स की नई तारीखें: {#var#}। DFCC Training देखें।",
    },
    "ending": {
        "en": "Your certificate is valid only up to {#var#}. See DFCC Training.",
        "hi": "आपका प्रमाण पत्र केवल {#var#} तक वैध है। DFCC Training देखें।",
    },
    "due": {
        "en": "Something on your record falls due by {#var#}. See DFCC Training.",
        "hi": "आपके रिकॉर्ड में एक काम {#var#} तक होना है। DFCC Training देखें।",
    },
}
# The notice is about its own reader.
OWN = Q(about=F("recipient"))


@dataclass(frozen=True)
class Sms:
    """How a kind of notice goes by SMS."""

    name: str
    # Takes the notice's data, and gives the text's variables in their order.
    values: Callable[[Mapping[str, Any]], Sequence[str]]
    # Which notices of the kind go.
    when: Q = field(default_factory=Q, compare=False)

    def variables(self, data: Mapping[str, Any]) -> list[str]:
        # One long dash would have an English text sent as Unicode, in more parts.
        return [_shortened(tidy(value).replace("–", "-")) for value in self.values(data)]


def _shortened(value: str) -> str:
    """By whole words where it can be, since half an employee ID or station code would name another."""
    if len(value) <= _LONGEST_VALUE:
        return value
    return value[: _LONGEST_VALUE + 1].rsplit(" ", 1)[0][:_LONGEST_VALUE].rstrip(",")


def named(*names: str) -> Callable[[Mapping[str, Any]], list[str]]:
    return lambda data: [str(data[name]) for name in names]


def fill(name: str, language: str, variables: Sequence[str]) -> str:
    return TEXTS[name][language].replace(VARIABLE, "{}").format(*variables)
