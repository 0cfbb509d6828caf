from collections import defaultdict
from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from competency.oversight.models import Action
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose, deliver
from core.staff.authority import holders
from core.staff.models import Actor, Person
from core.staff.roles import Role


def _nothing_left_to_do(notices: Sequence[Notice]) -> list[Notice]:
    """An event is a day, as a number, then the ids of actions that were due by it."""
    found = Action.objects.open().filter(pk__among={pk for each in notices for pk in each.numbers[1:]})
    terms = {pk: (owner, day.toordinal()) for pk, owner, day in found.values_list("pk", "owner", "due_on")}

    def stands(notice: Notice) -> bool:
        day, *ids = notice.numbers
        left = [terms[pk] for pk in ids if pk in terms]
        return any(owner in (None, notice.recipient_id) and due == day for owner, due in left)

    return [each for each in notices if not stands(each)]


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
            day = min(each.due_on for each in theirs)
            event = "/".join(map(str, [day.toordinal(), *(each.pk for each in theirs)]))
            kind, link = YOURS if owner == person else THEIRS, theirs[0].get_absolute_url()
            notices += compose(kind, [owner], event=event, link=link, person=person, day=day)
    deliver(notices)
