"""Every paper of a course is in Hindi and English at once."""

from collections.abc import Callable
from typing import Any, NamedTuple

from django.utils import timezone, translation
from django.utils.functional import Promise
from django.utils.translation import gettext as _

from competency.refreshers.models import Course
from core import pdf
from core.dates import show_moment


class Printout(NamedTuple):
    document: bytes
    filename: str


def printed(template: str, course: Course, name: str, contents: Callable[[], dict[str, Any]]) -> Printout:
    """`contents` is asked in each language. The template gets each text as its one or two wordings."""

    def worded(language: str) -> Any:
        with translation.override(language):
            footer = _("Printed on %(moment)s") % {"moment": show_moment(now)}
            return _settled({"institute": str(course.institute), "printed": footer, **contents()})

    now = timezone.now()
    data = _paired(worded("hi"), worded("en"))
    return Printout(pdf.render(f"refreshers/letters/{template}.typ", data), f"{name}.pdf")


def _settled(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _settled(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_settled(item) for item in value]
    return str(value) if isinstance(value, Promise) else value


def _paired(hindi: Any, english: Any) -> Any:
    if isinstance(english, dict):
        return {key: _paired(hindi[key], item) for key, item in english.items()}
    if isinstance(english, list):
        return [_paired(*pair) for pair in zip(hindi, english, strict=True)]
    return [text for text in dict.fromkeys([hindi, english]) if text] if isinstance(english, str) else english
