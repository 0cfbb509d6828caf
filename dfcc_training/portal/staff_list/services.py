from django.utils.translation import gettext as _

from core.errors import Refusal
from core.staff.models import Person

MOST_SAVED = 12
LONGEST_NAME = 40


def save_filter(*, actor: Person, name: str, query: str) -> None:
    """A name that is already in use takes the new filters."""
    name = " ".join(name.replace("\0", "").split())
    if not 0 < len(name) <= LONGEST_NAME:
        message = _("Give the filter a name of up to %(limit)s characters.")
        raise Refusal("bad_name", message % {"limit": LONGEST_NAME})
    if not query:
        raise Refusal("no_filter", _("Choose a filter before you save it."))
    if actor.saved_filters.exclude(name=name).count() >= MOST_SAVED:
        message = _("You can keep %(limit)s saved filters. Remove one first.")
        raise Refusal("too_many_filters", message % {"limit": MOST_SAVED})
    actor.saved_filters.update_or_create(name=name, defaults={"query": query})


def remove_filter(*, actor: Person, query: str) -> None:
    actor.saved_filters.filter(query=query).delete()
