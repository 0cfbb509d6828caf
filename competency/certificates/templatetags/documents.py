from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django_stubs_ext import StrOrPromise

from competency.certificates.documents import wording
from competency.certificates.documents.printing import issued_under
from core.staff.models import Person

register = template.Library()


@register.simple_tag
def both(text: StrOrPromise) -> SafeString:
    """A lazy translation in English and then in Hindi."""
    return format_html('{en} <span lang="hi">{hi}</span>', **wording.both(text))


@register.inclusion_tag("certificates/print_batch.html")
def print_batch(signature_id: int | None, reader: Person) -> dict[str, int | None]:
    """A button that prints what was issued under a signature, if the reader sees any of it."""
    count = issued_under(signature_id, reader).count() if signature_id else 0
    return {"signature_id": signature_id, "count": count}
