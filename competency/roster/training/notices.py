from collections import defaultdict
from collections.abc import Mapping, Sequence
from uuid import uuid4

from django.utils.translation import gettext_lazy as _

from competency.roster import rules
from competency.roster.models import Duty
from competency.roster.stations.permissions import WRITERS
from core.dates import day_of, show
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose, deliver
from core.staff.authority import Officers
from core.staff.models import Actor


def _training_has_changed(notices: Sequence[Notice]) -> list[Notice]:
    """Each says whether its first day is one of training."""
    theirs = Duty.objects.on_roster().filter(
        person__among={each.about_id for each in notices if each.about_id}
    )
    training = theirs.filter(
        kind=rules.Kind.TRAINING, day__gte=day_of(min(each.created_at for each in notices))
    )
    days = {(person, show(day)) for person, day in training.values_list("person", "day")}
    return [
        each
        for each in notices
        if each.about_id and ((each.about_id, each.data["day"]) in days) != (each.code == TAKEN_OFF.code)
    ]


TAKEN_OFF = Kind(
    "roster.taken_off_for_course",
    _("%(person)s goes on a course. Duties taken off: %(count)s, the first on %(day)s."),
    urgent=True,
    ends_when=_training_has_changed,
)
BACK = Kind(
    "roster.back_from_course",
    _("The training of %(person)s from %(day)s is off the roster. Those days are free."),
    ends_when=_training_has_changed,
)


def tell_keepers(
    kind: Kind, duties: list[Duty], actor: Actor, links: Mapping[int, str] | None = None
) -> None:
    """Whoever keeps a station's roster hears once about each person. `links` are by person."""
    if not duties:
        return
    officers, grouped = Officers(), defaultdict(list)
    for duty in duties:
        for reader in set(officers.over(duty.station, *WRITERS)) - {actor}:
            grouped[reader, duty.person].append(duty)
    deliver(
        notice
        for (reader, person), theirs in grouped.items()
        for notice in compose(
            kind,
            [reader],
            event=uuid4(),
            link=(links or {}).get(person.pk) or theirs[0].get_absolute_url(),
            person=person,
            count=len(theirs),
            day=theirs[0].day,
        )
    )
