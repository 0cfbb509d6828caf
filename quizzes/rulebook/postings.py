"""Each person's post and place on a day, which say what they had to read."""

from collections.abc import Collection
from datetime import date

from django.db.models import Count, Max

from core.audit.copies import label_of
from core.audit.models import Entry, fields_in
from core.dates import end_of, today
from core.staff.models import Person, Posting


def posted_on(person_ids: Collection[int], day: date) -> dict[int, tuple[str, int | None]]:
    """Of those still in service. For a day before someone's first record, that first one is used."""
    people = Person.objects.filter(pk__among=person_ids).exclude(left_on__lt=day).order_by()
    now: dict[int, tuple[str, int | None]] = {
        pk: (post, place) for pk, post, place in people.values_list("pk", "post", "place")
    }
    if day >= today():
        return now
    posts, places = _posts(list(now), day), _places(list(now), day)
    return {pk: (posts.get(pk, post), places.get(pk, place)) for pk, (post, place) in now.items()}


def _places(person_ids: list[int], day: date) -> dict[int, int]:
    found: dict[int, int] = {}
    postings = Posting.objects.filter(person__among=person_ids).order_by("first_day", "pk")
    for pk, place, first_day in postings.values_list("person", "place", "first_day"):
        if first_day <= day or pk not in found:
            found[pk] = place
    return found


def _posts(person_ids: list[int], day: date) -> dict[int, str]:
    """From the ledger's copies, for those whose record has changed since."""
    entries, end = Entry.objects.filter(subject=label_of(Person)), end_of(day)
    counted = entries.filter(subject_id__among=person_ids).order_by().values("subject_id")
    # With only the entry that made it, a record has never changed.
    changed = counted.alias(made=Count("pk"), last=Max("at")).filter(made__gt=1, last__gte=end)
    copies: dict[int, str] = {}
    theirs = entries.filter(subject_id__in=changed).order_by("number")
    for pk, at, data in theirs.values_list("subject_id", "at", "data"):
        if at < end or pk not in copies:
            copies[pk] = data
    return {pk: fields_in(data).get("post", "") for pk, data in copies.items()}
