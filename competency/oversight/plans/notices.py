from collections import defaultdict
from collections.abc import Sequence
from time import time_ns

from django.utils.translation import gettext_lazy as _

from competency.oversight.models import Action
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose, deliver
from core.staff.authority import holders
from core.staff.models import Actor, Person
from core.staff.roles import Role


def _nothing_left_to_do(notices: Sequence[Notice]) -> list[Notice]:
    """An event is numbers: the day due, the owner or 0 for the TI, when it was told, then the actions."""
    found = Action.objects.open().filter(pk__among={pk for each in notices for pk in each.numbers[3:]})
    terms = {
        pk: (day.toordinal(), owner or 0) for pk, owner, day in found.values_list("pk", "owner", "due_on")
    }
    return [
        each for each in notices if tuple(each.numbers[:2]) not in [terms.get(pk) for pk in each.numbers[3:]]
    ]


YOURS = Kind(
    "plan.yours",
    _("Your development plan has something for you to do by %(day)s."),
    ends_when=_nothing_left_to_do,
)
THEIRS = Kind(
    "plan.theirs",
    _("The development plan of %(person)s has something for you to do by %(day)s."),
    ends_when=_nothing_left_to_do,
)


def tell_owners(person: Person, actions: Sequence[Action], actor: Actor | None = None) -> None:
    """One notice for each owner, however many actions they got. Whoever gave them needs none."""
    given: dict[Person, list[Action]] = defaultdict(list)
    for action in actions:
        for owner in [action.owner] if action.owner else set(holders(Role.TI, over=person.place)) - {person}:
            given[owner].append(action)
    notices = []
    for owner, theirs in given.items():
        if owner != actor:
            first = min(theirs, key=lambda each: each.due_on)
            day, ids = first.due_on, [each.pk for each in theirs]
            event = "/".join(map(str, [day.toordinal(), first.owner_id or 0, time_ns(), *ids]))
            kind, link = YOURS if owner == person else THEIRS, theirs[0].get_absolute_url()
            notices += compose(kind, [owner], event=event, link=link, person=person, day=day)
    deliver(notices)
